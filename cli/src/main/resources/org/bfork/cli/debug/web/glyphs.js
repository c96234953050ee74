/** @import {Output} from './protocol.js' */
/** @typedef {{index: number, text: string, isControl: boolean, thread: number, beginsLine: boolean}} Glyph */

const UTF_8 = new TextDecoder('utf-8', {ignoreBOM: true});

/**
 * Reads the bytes as UTF-8, and spells out those that are no printable character. A character's index is that of its
 * last byte.
 * @param {Output} output
 * @param {boolean} byThread whether each thread's bytes stand together, from the start of a line
 */
export function decode({first, bytes, writers}, byThread) {
    const written = writers.flatMap(([thread, length]) => Array.from({length}, () => thread))
        .map((thread, position) => ({thread, position}));
    if (byThread) {
        written.sort((one, other) => one.thread - other.thread);
    }
    const values = Uint8Array.from(written, ({position}) => bytes.charCodeAt(position));
    /** @type {Glyph[]} */
    const glyphs = [];
    for (let i = 0; i < values.length; i++) {
        const lead = values[i] ?? 0;
        const length = Math.max(1, Math.clz32(~(lead << 24)));
        const text = lead < 0x80 ? String.fromCharCode(lead) : UTF_8.decode(values.subarray(i, i + length));
        const isControl = /[^\P{C}\n\t]|\uFFFD/u.test(text);
        i += isControl ? 0 : length - 1;
        const {thread, position} = written[i] ?? {thread: 1, position: 0};
        const last = glyphs.at(-1);
        glyphs.push({
            index: first + position, thread, isControl,
            beginsLine: byThread && last !== undefined && last.thread !== thread && last.text !== '\n',
            text: isControl ? `\\x${lead.toString(16).padStart(2, '0')}` : text,
        });
    }
    return glyphs;
}
