import {asValue} from './cell.js';
import {askUntilAccepted} from './dialogs.js';
import {button, count, fill, find, make} from './dom.js';

/** @import {Client} from './client.js' */
/** @import {Editor} from './editor.js' */
/** @import {Fields, TrapLabel} from './protocol.js' */

/**
 * Lists the breakpoints and watches, each as a button that removes it, and adds them.
 * @param {Client} client
 * @param {Editor} editor
 */
export function connectTraps(client, editor) {
    const addBreakpoint = find('#add-breakpoint', HTMLElement);
    addBreakpoint.addEventListener('click', () => add(client, '#breakpoint', 'breakIf', editor.cursorPlace));
    find('#add-watch', HTMLElement).addEventListener('click', () => add(client, '#watch', 'watch', ''));

    /**
     * @param {string} className
     * @param {string} text
     * @param {Fields} removal
     */
    const chip = (className, text, removal) => {
        const element = button(className, text, () => client.call(removal).then(() => addBreakpoint.focus()));
        element.title = 'Remove';
        element.dataset.number = String(removal.number ?? '');
        return make('li', '', element);
    };

    /** @param {TrapLabel} trap */
    const draw = ({number, offset, cell, threadName, value, condition}) => {
        const whose = threadName ? ` in thread ${threadName}` : '';
        const test = condition ? ` if ${condition.cell === undefined ? 'its cell' : `cell ${condition.cell}`}`
            + ` = ${condition.value}` : '';
        return offset === undefined
            ? chip('watch', `cell ${cell}${value ? ` = ${value}` : ''}${whose}`, {do: 'delete', number})
            : chip('breakpoint', `${editor.lines.name(offset)}${whose}${test}`, {do: 'delete', number});
    };

    client.onSnapshot(({traps, run, revision}) => {
        if (client.isInStep) {
            fill(find('#traps', HTMLElement), [traps, run?.marks, revision], () => [...traps.map(draw),
                ...run?.marks ? [chip('breakpoint', count(run.marks, '# mark'), {do: 'deleteMarks'})] : []]);
        }
    });
}

/**
 * The dialog's fields have the names of the call's, and those that are empty are left out.
 * @param {Client} client
 * @param {string} dialog
 * @param {string} call
 * @param {string} firstField
 */
function add(client, dialog, call, firstField) {
    const form = find(`${dialog} form`, HTMLFormElement);
    form.reset();
    find(`${dialog} input`, HTMLInputElement).value = firstField;
    return askUntilAccepted(client, dialog, () => Object.fromEntries([['do', call],
        ...[...form.querySelectorAll('input')].map(({name, value}) =>
            [name, (name === 'value' ? asValue(value) : value.trim()) || undefined])]));
}
