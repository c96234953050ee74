import {askUntilAccepted} from './dialogs.js';
import {find} from './dom.js';

/** @import {Client} from './client.js' */

/**
 * The dialog that sets or watches a cell.
 * @param {Client} client
 * @param {number} thread
 * @param {number} cell
 * @param {string} value
 */
export async function editCell(client, thread, cell, value) {
    const field = find('#cell-value', HTMLInputElement);
    find('#cell-title', HTMLElement).textContent = `Cell ${cell} of thread ${thread}`;
    field.value = value;
    await askUntilAccepted(client, '#cell', choice =>
        choice === 'set' ? {do: 'set', cell, value: asValue(field.value)} : {do: 'watch', cell, thread});
}

/**
 * A character that is no digit needs no quotes.
 * @param {string} typed
 */
export function asValue(typed) {
    return /^\D$/u.test(typed) ? `'${typed}'` : typed.trim();
}
