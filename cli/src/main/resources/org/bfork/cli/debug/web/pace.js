/** @import {Fields, Snapshot} from './protocol.js' */

export const SHORTEST_FRAME_MILLIS = 33;
const BRISK_ROUNDS_A_SECOND = 15;

/**
 * The next frame of playing: its move, and how long it lasts. Brisk playing shows the first pass of a loop that only
 * computes, and then steps over the rest, as long as no other thread would jump ahead with it.
 * @param {string} speed rounds a second, or "brisk"
 * @param {boolean} backwards
 * @param {Snapshot | undefined} snapshot
 * @param {string} text
 * @returns {{move: Fields, millis: number}}
 */
export function nextFrame(speed, backwards, snapshot, text) {
    const perSecond = speed === 'brisk' ? BRISK_ROUNDS_A_SECOND : Number(speed);
    const amount = Math.ceil(perSecond * SHORTEST_FRAME_MILLIS / 1000);
    const threads = snapshot?.run?.threads;
    const skips = speed === 'brisk' && !backwards && threads?.alive === 1
        && closesQuietLoop(text, threads.followedOffset, snapshot?.rules['--legacy'] === 'true' ? '.,' : '.,Y');
    return {
        move: skips ? {how: 'next'} : {how: backwards ? 'reverseStep' : 'step', amount},
        millis: 1000 * amount / perSecond,
    };
}

/**
 * @param {string} text
 * @param {number} offset
 * @param {string} events the commands that a quiet loop lacks
 */
function closesQuietLoop(text, offset, events) {
    if (text[offset] !== ']') {
        return false;
    }
    let depth = 0;
    for (let i = offset; i >= 0 && !events.includes(text.charAt(i)); i--) {
        depth += Number(text[i] === ']') - Number(text[i] === '[');
        if (depth === 0) {
            return true;
        }
    }
    return false;
}
