import {button, fill, find, make} from './dom.js';

/** @import {Client} from './client.js' */
/** @import {Editor} from './editor.js' */
/** @import {Remark} from './protocol.js' */

/**
 * Lists why the program has stopped, the notes with a button for each option, and the findings.
 * @param {Client} client
 * @param {Editor} editor
 */
export function connectRemarks(client, editor) {
    /** @param {Remark} remark */
    const draw = ({kind, text, hints, offset, options}) => make('li', kind,
        ...offset === undefined ? [] : [button('', editor.lines.name(offset), () => editor.goTo(offset))],
        ...['error', 'warning', 'note'].includes(kind) ? [make('b', '', kind)] : [],
        make('span', '', text),
        ...options.map(option => button('option', `Use ${option}`, () => client.call({do: 'setRule', option}))),
        ...hints.map(hint => make('small', '', hint)));

    client.onSnapshot(({status, notes, findings}) => {
        if (client.isInStep) {
            // An error keeps the program from running, so it comes first.
            const aboutSource = [...notes, ...findings]
                .sort((one, other) => Number(other.kind === 'error') - Number(one.kind === 'error'));
            const list = find('#findings', HTMLElement);
            fill(find('#status', HTMLElement), status.remarks, () => status.remarks.map(draw));
            fill(list, aboutSource, () => {
                list.scrollTop = 0;
                return aboutSource.map(draw);
            });
        }
    });
}
