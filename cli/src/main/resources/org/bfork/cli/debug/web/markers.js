import {hueOf} from './dom.js';

/** @import {Lines} from './lines.js' */
/** @import {Snapshot} from './protocol.js' */
/** @import {Ace} from 'ace-builds' */
/** @typedef {{offset: number, className: string, style: string}} Marker */

/** Marks on single characters, of which Ace draws those in view. It sets the first four fields. */
export class MarkerLayer {
    id = 0;
    type = 'text';
    clazz = '';
    inFront = false;
    /** @type {Marker[]} */
    markers = [];
    #source;

    /** @param {{lines: Lines}} source */
    constructor(source) {
        this.#source = source;
    }

    /**
     * @param {unknown} html
     * @param {{drawSingleLineMarker: (...parameters: unknown[]) => void}} layer
     * @param {Ace.EditSession} session
     * @param {{firstRow: number, lastRow: number}} view
     */
    update(html, layer, session, view) {
        const lines = this.#source.lines;
        const [first, end] = [lines.start(view.firstRow), lines.start(view.lastRow + 1)];
        for (const {offset, className, style} of this.markers.filter(at => at.offset >= first && at.offset <= end)) {
            const {row, column} = session.documentToScreenPosition(lines.position(offset));
            const range = new ace.Range(row, column, row, column + 1);
            layer.drawSingleLineMarker(html, range, `marker ${className}`, view, 0, style);
        }
    }
}

/**
 * A thread's mark covers its command, and writes it again. Threads at one command share the mark in stripes.
 * @param {Snapshot} snapshot
 * @param {string} text
 * @returns {Marker[]}
 */
export function threadMarkers({run}, text) {
    return (run?.threads.places ?? []).map(({offset, threads}) => {
        const stripes = threads.map((thread, i) =>
            `oklch(var(--tone) ${hueOf(thread)}) ${100 * i / threads.length}% ${100 * (i + 1) / threads.length}%`);
        const command = /[-+<>.,[\]Y]/.exec(text.charAt(offset))?.[0] ?? '';
        return {
            offset, className: threads[0] === run?.threads.followed ? 'place followed' : 'place',
            style: `background: linear-gradient(${stripes.join()}); --command: "${command}";`,
        };
    });
}
