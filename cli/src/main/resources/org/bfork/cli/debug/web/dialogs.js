import {ask, find} from './dom.js';

/** @import {Client} from './client.js' */
/** @import {Fields} from './protocol.js' */

/**
 * Shows a dialog whose buttons make a call. It comes back with the reason if that is refused.
 * @param {Client} client
 * @param {string} selector
 * @param {(choice: string) => Fields} callFor
 */
export async function askUntilAccepted(client, selector, callFor) {
    let refusal = '';
    do {
        find(`${selector} [role=alert]`, HTMLElement).textContent = refusal;
        const asked = ask(find(selector, HTMLDialogElement));
        find(`${selector} input`, HTMLInputElement).select();
        const choice = await asked;
        refusal = choice && ((await client.call(callFor(choice)))?.refusal?.reason ?? '');
    } while (refusal);
}
