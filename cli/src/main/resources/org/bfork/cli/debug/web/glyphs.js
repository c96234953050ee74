/** @import {Output, Screen, Style} from './protocol.js' */
/**
 * A character of the output. Its index is that of its last byte, if the program has written it.
 * @typedef {{text: string, kind: Screen['spans'][0]['kind'], thread: number, index?: number, style?: Style}} Glyph
 */

const UTF_8 = new TextDecoder('utf-8', {ignoreBOM: true});
const NUMBERS_PER_LINE = 16;

/**
 * @param {Screen} screen
 * @returns {Glyph[]}
 */
export function glyphsOnScreen({spans}) {
    return spans.flatMap(({text, kind, style, thread, indexes}) => [...text].map((character, i) => ({
        text: kind === 'BYTES' ? spell(character.charCodeAt(0)) : character, kind, thread, index: indexes[i], style,
    })));
}

/**
 * Reads the bytes as UTF-8 in the order of their writing, and spells out those that are no printable character.
 * @param {Output} output
 */
export function glyphsAsWritten({first, bytes, writers}) {
    const threads = threadOfEach(writers);
    const values = Uint8Array.from(bytes, character => character.charCodeAt(0));
    /** @type {Glyph[]} */
    const glyphs = [];
    for (let i = 0; i < values.length; i++) {
        const lead = values[i] ?? 0;
        const length = Math.max(1, Math.clz32(~(lead << 24)));
        const text = lead < 0x80 ? String.fromCharCode(lead) : UTF_8.decode(values.subarray(i, i + length));
        const isControl = /[^\P{C}\n\t]|\uFFFD/u.test(text);
        i += isControl ? 0 : length - 1;
        glyphs.push({
            text: isControl ? spell(lead) : text, kind: isControl ? 'BYTES' : 'TEXT', thread: threads[i] ?? 1,
            index: first + i,
        });
    }
    return glyphs;
}

/**
 * The value of each byte, in columns.
 * @param {Output} output
 * @returns {Glyph[]}
 */
export function glyphsAsNumbers({first, bytes, writers}) {
    return threadOfEach(writers).flatMap((thread, i) => [
        {text: String(bytes.charCodeAt(i)).padStart(3), kind: 'TEXT', thread, index: first + i},
        {text: (first + i + 1) % NUMBERS_PER_LINE === 0 ? '\n' : ' ', kind: 'FILLER', thread},
    ]);
}

/** @param {Output['writers']} writers */
function threadOfEach(writers) {
    return writers.flatMap(([thread, length]) => Array.from({length}, () => thread));
}

/** @param {number} byte */
function spell(byte) {
    return `\\x${byte.toString(16).padStart(2, '0')}`;
}
