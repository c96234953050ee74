import {asValue} from './cell.js';
import {button, count, fill, find, make} from './dom.js';

/** @import {Client} from './client.js' */
/** @import {Editor} from './editor.js' */
/** @import {Fields, TrapLabel} from './protocol.js' */

/**
 * Lists the breakpoints and watches, each as a button that removes it, and adds watches.
 * @param {Client} client
 * @param {Editor} editor
 */
export function connectTraps(client, editor) {
    const form = find('#add-watch', HTMLFormElement);
    const cell = find('#watch-cell', HTMLInputElement);
    form.addEventListener('submit', async event => {
        event.preventDefault();
        const value = asValue(find('#watch-value', HTMLInputElement).value) || undefined;
        const answer = await client.call({do: 'watch', cell: cell.value.trim(), value});
        if (answer && !answer.refusal) {
            form.reset();
        }
    });

    /**
     * @param {string} className
     * @param {string} text
     * @param {Fields} removal
     */
    const chip = (className, text, removal) => {
        const element = button(className, text, () => client.call(removal).then(() => cell.focus()));
        element.title = 'Remove';
        element.dataset.number = String(removal.number ?? '');
        return make('li', '', element);
    };

    /** @param {TrapLabel} trap */
    const draw = ({number, offset, cell, thread, value}) => offset === undefined
        ? chip('watch', `cell ${cell}${thread ? ` of thread ${thread}` : ''}${value ? ` = ${value}` : ''}`,
            {do: 'delete', number})
        : chip('breakpoint', editor.lines.name(offset), {do: 'delete', number});

    client.onSnapshot(({traps, run, revision}) => {
        if (client.isInStep) {
            fill(find('#traps', HTMLElement), [traps, run?.marks, revision], () => [...traps.map(draw),
                ...run?.marks ? [chip('breakpoint', count(run.marks, '# mark'), {do: 'deleteMarks'})] : []]);
        }
    });
}
