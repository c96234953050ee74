import {isUnderWay} from './client.js';
import {find, make} from './dom.js';

/** @import {Client} from './client.js' */
/** @import {Editor} from './editor.js' */

/**
 * The nine commands above the source, each with a word, and a sentence on the one that runs next or is pointed at.
 * The words are those of the table in the help, whose rows for . and , also have a sentence for each other format.
 * @param {Client} client
 * @param {Editor} editor
 */
export function connectLegend(client, editor) {
    const commands = [...find('#commands', HTMLTableElement).rows].map(({cells, dataset}) => {
        const symbol = cells[0]?.textContent ?? '';
        const item = make('li', '', make('code', '', symbol), dataset.gist ?? '');
        const meaning = () =>
            dataset[client.snapshot?.rules[dataset.format ?? ''] ?? ''] ?? cells[1]?.textContent ?? '';
        return {symbol, item, meaning};
    });
    const explain = () => {
        const snapshot = client.snapshot;
        const isStopped = snapshot && !isUnderWay(snapshot) && snapshot.activity !== 'ended' && client.isInStep;
        const symbol = isStopped && snapshot.run ? editor.text[snapshot.run.threads.followedOffset] : undefined;
        const next = commands.find(command => command.symbol === symbol);
        const pointedAt = commands.find(({item}) => item.matches(':hover'));
        const shown = pointedAt ?? next;
        for (const command of commands) {
            command.item.classList.toggle('next', command === next);
            command.item.hidden = command.symbol === 'Y' && snapshot?.rules['--legacy'] === 'true';
        }
        const sentence = find('#legend p', HTMLElement);
        sentence.replaceChildren(...shown ? [pointedAt ? '' : 'Next: ', make('code', '', shown.symbol), shown.meaning()]
            : ['All other characters are comments. Point at a command to read what it does.']);
    };
    const list = find('#legend ul', HTMLElement);
    list.append(...commands.map(({item}) => item));
    list.addEventListener('pointerover', explain);
    list.addEventListener('pointerleave', explain);
    client.onSnapshot(explain);
}
