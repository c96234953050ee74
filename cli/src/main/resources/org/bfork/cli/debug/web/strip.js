import {hueOf, make} from './dom.js';

/** @import {Row} from './protocol.js' */

const NAMED = new Map([[9, '\\t'], [10, '\\n'], [13, '\\r'], [32, '␣']]);

/**
 * A thread's row: its branch of the fork tree, its name, and its tape.
 * @param {Row} row
 * @param {string} place
 * @param {(cell: number, value: string) => string} classesOf
 */
export function threadRow(row, place, classesOf) {
    const lines = row.lines.map((goesOn, level) =>
        make('i', `${goesOn ? 'on' : ''} ${level === row.lines.length - 1 ? 'joint' : ''}`));
    const isCramped = row.number >= 1000 || row.lines.length > 8;
    const name = make('p', '', make('b', '', isCramped ? String(row.number) : `Thread ${row.number}`),
        make('small', '', `path ${row.path}`), make('small', '', place));
    const label = make('div', 'label', ...lines, make('i', row.hasChild ? 'dot on' : 'dot'), name);
    label.title = row.parent > 0 ? `Path ${row.path}, forked by thread ${row.parent}` : 'The first thread';
    const tape = make('div', 'tape', ...row.cells.map((value, i) => {
        const index = row.firstCell + i;
        const classes = `${value === '0' ? 'zero' : ''} ${index === row.pointer ? 'pointer' : ''}`;
        const cell = make('div', `cell ${classes} ${classesOf(index, value)}`, make('small', '', String(index)),
            make('div', '', value, make('samp', '', characterOf(Number(value)))));
        cell.dataset.cell = String(index);
        return cell;
    }));
    const element = make('div', row.hasEnded ? 'thread ended' : 'thread', label, tape);
    element.id = `thread-${row.number}`;
    element.role = 'option';
    element.ariaLabel = `Thread ${row.number}, path ${row.path}, ${place}, `
        + `pointer ${row.pointer}, value ${valueOf(row, row.pointer)}`;
    element.dataset.thread = String(row.number);
    element.style.setProperty('--hue', hueOf(row.number));
    return element;
}

/**
 * @param {Row | undefined} row
 * @param {number} cell
 * @returns {string | undefined} nothing for a cell that is not in view
 */
export function valueOf(row, cell) {
    return row?.cells[cell - row.firstCell];
}

/** @param {number} value */
function characterOf(value) {
    return NAMED.get(value) ?? (value > 32 && value < 127 ? String.fromCharCode(value) : '');
}
