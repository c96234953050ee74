import {ask, find} from './dom.js';

/** @import {Client} from './client.js' */

/**
 * The dialog that sets or watches a cell. It comes back with the reason if a value is refused.
 * @param {Client} client
 * @param {number} thread
 * @param {number} cell
 * @param {string} value
 */
export async function editCell(client, thread, cell, value) {
    const field = find('#cell-value', HTMLInputElement);
    find('#cell-title', HTMLElement).textContent = `Cell ${cell} of thread ${thread}`;
    field.value = value;
    let refusal = '';
    do {
        find('#cell-refusal', HTMLElement).textContent = refusal;
        const asked = ask(find('#cell', HTMLDialogElement));
        field.select();
        const choice = await asked;
        if (choice === '') {
            return;
        }
        const answer = await client.call(choice === 'set'
            ? {do: 'set', cell, value: asValue(field.value)} : {do: 'watch', cell, thread});
        refusal = answer?.refusal?.reason ?? '';
    } while (refusal);
}

/**
 * A character that is no digit needs no quotes.
 * @param {string} typed
 */
export function asValue(typed) {
    return /^\D$/u.test(typed) ? `'${typed}'` : typed.trim();
}
