import {editCell} from './cell.js';
import {isUnderWay} from './client.js';
import {count, find} from './dom.js';
import {threadRow, valueOf} from './strip.js';

/** @import {Client} from './client.js' */
/** @import {Editor} from './editor.js' */
/** @import {Row, Snapshot, Threads} from './protocol.js' */

const ROW_PIXELS = 64;
const LABEL_PIXELS = 164;
const CELL_PIXELS = 34;
const DIGIT_PIXELS = 8;
const SPARE_ROWS = 4;
const MOST_LINES_OF_CELLS = 4;
const MOST_ROWS = 100;
/** The levels of a deep tree share the second width. */
const INDENT_PIXELS = 14;
const TREE_PIXELS = 48;
const FORK_MILLIS = 450;
/** More tapes than these, sliding at once, would lie on top of each other. */
const MOST_FORKS_SHOWN = 4;

/** The fork tree, with each thread's tape beside it. Only the rows in view are asked for and drawn. */
export class ThreadList {
    #client;
    #editor;
    #tree = find('#tree', HTMLElement);
    #rows = find('#rows', HTMLElement);
    #finder = find('#find-thread', HTMLFormElement);
    #cellPixels = CELL_PIXELS;
    /** @type {number | undefined} */
    #chosenCell;
    #moment = '';
    #drawn = '';
    /** The rows as they were at the last stop, and as they are. @type {Map<number, Row>} */
    #before = new Map();
    /** @type {Map<number, Row>} */
    #present = new Map();
    #started = Infinity;
    /** @type {Set<number>} */
    #forkedNow = new Set();
    /** When each new thread's tape began to come down from its parent's. @type {Map<number, number>} */
    #forkTimes = new Map();

    /**
     * @param {Client} client
     * @param {Editor} editor
     */
    constructor(client, editor) {
        this.#client = client;
        this.#editor = editor;
        client.viewports.push(() => ({
            firstRow: Math.max(0, Math.floor(this.#tree.scrollTop / ROW_PIXELS) - SPARE_ROWS),
            rows: Math.min(MOST_ROWS, Math.ceil(this.#tree.clientHeight / ROW_PIXELS) + 2 * SPARE_ROWS),
            cells: Math.max(1, Math.min(200, this.#linesOfCells * this.#cellsInALine)),
            chosenCell: this.#chosenCell,
        }));
        client.onSnapshot(snapshot => this.#show(snapshot));
        this.#tree.addEventListener('scroll', () => client.look());
        // A row may be drawn anew between the two halves of a click.
        this.#tree.addEventListener('mousedown', event => this.#pressed(event));
        this.#tree.addEventListener('keydown', event => this.#typed(event));
        this.#tree.addEventListener('wheel', event => this.#wheeled(event), {passive: false});
        this.#finder.addEventListener('submit', event => {
            event.preventDefault();
            client.call({do: 'follow', thread: find('#find-thread input', HTMLInputElement).value.trim()});
            this.#finder.reset();
        });
        new ResizeObserver(() => client.look()).observe(this.#tree);
    }

    get #cellsInALine() {
        return Math.floor((this.#tree.clientWidth - LABEL_PIXELS + 2) / this.#cellPixels);
    }

    get #linesOfCells() {
        const lines = Math.min(MOST_LINES_OF_CELLS, Math.floor(this.#tree.clientHeight / ROW_PIXELS));
        return this.#rows.classList.contains('alone') ? Math.max(1, lines) : 1;
    }

    /** @param {Snapshot} snapshot */
    #show(snapshot) {
        const threads = snapshot.run?.threads;
        const counter = find('#census', HTMLElement);
        counter.textContent = counter.title = threads ? census(threads) : '';
        this.#tree.classList.toggle('stale', !threads);
        this.#finder.hidden = (threads?.alive ?? 0) <= 1;
        if (!snapshot.run || !threads) {
            return;
        }
        const moment = `${snapshot.session} ${snapshot.run.round}`;
        if (this.#rows.classList.contains('alone') !== (threads.listed === 1)) {
            this.#rows.classList.toggle('alone');
            this.#client.look();
        }
        const depth = Math.max(...threads.rows.map(row => row.lines.length));
        this.#rows.style.setProperty('--indent', `${Math.min(INDENT_PIXELS, Math.floor(TREE_PIXELS / depth))}px`);
        this.#rows.style.height = `${threads.listed * this.#linesOfCells * ROW_PIXELS}px`;
        if (moment !== this.#moment) {
            this.#advance(threads, moment.split(' ')[0] === this.#moment.split(' ')[0]);
            this.#moment = moment;
        }
        if (!isUnderWay(snapshot)) {
            this.#keepInView(threads, `${moment} ${threads.followed} ${snapshot.status.remarks.length}`);
        }
        threads.rows.forEach(row => this.#present.set(row.number, row));
        this.#fitCells(threads);
        const content = JSON.stringify([threads.rows, threads.followed, moment, snapshot.traps, snapshot.activity,
            snapshot.revision, this.#chosenCell]);
        if (content !== this.#drawn) {
            this.#drawn = content;
            this.#rows.replaceChildren(...threads.rows.map((row, i) => this.#draw(row, i, threads, snapshot)));
            this.#tree.setAttribute('aria-activedescendant', `thread-${threads.followed}`);
        }
    }

    /**
     * @param {Threads} threads
     * @param {boolean} isSameSession
     */
    #advance(threads, isSameSession) {
        this.#before = isSameSession ? this.#present : new Map();
        this.#present = new Map();
        const now = performance.now();
        this.#forkTimes = new Map([...this.#forkTimes].filter(([, start]) => now - start < FORK_MILLIS));
        this.#forkedNow = new Set(threads.rows.map(row => row.number)
            .filter(number => isSameSession && number > this.#started));
        if (this.#forkedNow.size <= MOST_FORKS_SHOWN && threads.alive > 0) {
            this.#forkedNow.forEach(number => this.#forkTimes.set(number, now));
        }
        this.#started = threads.started;
        this.#cellPixels = isSameSession ? this.#cellPixels : CELL_PIXELS;
        if (this.#chosenCell !== undefined) {
            this.#choose(undefined);
        }
    }

    /**
     * @param {Threads} threads
     * @param {string} reason
     */
    #keepInView(threads, reason) {
        if (this.#tree.dataset.scrolledFor !== reason) {
            this.#tree.dataset.scrolledFor = reason;
            const top = threads.followedRow * ROW_PIXELS;
            const least = top + ROW_PIXELS - this.#tree.clientHeight;
            this.#tree.scrollTop = Math.min(top, Math.max(this.#tree.scrollTop, least));
        }
    }

    /**
     * Cells only widen, so that they do not jump about.
     * @param {Threads} threads
     */
    #fitCells(threads) {
        const digits = Math.max(0, ...threads.rows.flatMap(row => row.cells.map(value => value.length)));
        const pixels = Math.max(this.#cellPixels, (digits + 1) * DIGIT_PIXELS);
        this.#tree.style.setProperty('--cell', `${pixels}px`);
        if (pixels > this.#cellPixels) {
            this.#cellPixels = pixels;
            this.#client.look();
        }
    }

    /**
     * @param {Row} row
     * @param {number} index
     * @param {Threads} threads
     * @param {Snapshot} snapshot
     */
    #draw(row, index, threads, snapshot) {
        const isFollowed = row.number === threads.followed;
        const before = this.#tapeBefore(row.number);
        const watched = snapshot.traps.filter(({threadName}) =>
            [undefined, String(row.number), row.path].includes(threadName));
        const place = row.hasEnded ? 'has ended' : `at ${this.#editor.lines.name(row.offset)}`;
        const element = threadRow(row, place, (cell, value) => [
            (valueOf(before, cell) ?? value) === value ? '' : 'changed',
            watched.some(trap => trap.cell === cell) ? 'watched' : '',
            isFollowed && cell === (this.#chosenCell ?? row.pointer) ? 'chosen' : '',
        ].join(' '));
        element.ariaSelected = String(isFollowed);
        element.style.top = `${(threads.firstRow + index) * ROW_PIXELS}px`;
        const parentIndex = threads.rows.findIndex(other => other.number === row.parent);
        const age = performance.now() - (this.#forkTimes.get(row.number) ?? -Infinity);
        if (age < FORK_MILLIS && parentIndex >= 0 && !matchMedia('(prefers-reduced-motion)').matches) {
            const copying = element.lastElementChild?.animate(
                {translate: [`0 ${(parentIndex - index) * ROW_PIXELS}px`, '0 0'], opacity: [0.4, 1]},
                {duration: FORK_MILLIS, easing: 'ease-in-out'});
            if (copying) {
                copying.currentTime = age;
            }
        }
        return element;
    }

    /**
     * A new thread's is the one that it was copied from.
     * @param {number} thread
     * @returns {Row | undefined}
     */
    #tapeBefore(thread) {
        return this.#forkedNow.has(thread)
            ? this.#tapeBefore(this.#present.get(thread)?.parent ?? 0) : this.#before.get(thread);
    }

    /** @param {number | undefined} cell */
    #choose(cell) {
        this.#chosenCell = cell;
        this.#client.look();
    }

    get #followed() {
        return this.#present.get(this.#client.snapshot?.run?.threads.followed ?? 0);
    }

    /** @param {number} cells */
    #moveChoice(cells) {
        const row = this.#followed;
        if (row) {
            const from = this.#chosenCell ?? row.pointer;
            const isEndless = this.#client.snapshot?.rules['--tape-edge'] === 'grow';
            const last = Number(this.#client.snapshot?.rules['--memory-size']) - 1;
            this.#choose(isEndless ? from + cells : Math.max(0, Math.min(last, from + cells)));
        }
    }

    /** @param {MouseEvent} event */
    async #pressed(event) {
        const row = event.target instanceof Element ? event.target.closest('.thread') : null;
        const cell = event.target instanceof Element ? event.target.closest('.cell') : null;
        if (event.button !== 0 || !(row instanceof HTMLElement) || row.matches('.ended')) {
            return;
        }
        const wasFollowed = row.ariaSelected === 'true';
        if (!wasFollowed) {
            this.#chosenCell = undefined;
            await this.#client.call({do: 'follow', thread: row.dataset.thread});
        } else if (cell instanceof HTMLElement) {
            event.preventDefault();
            this.#tree.focus();
            await this.#edit(Number(cell.dataset.cell));
        }
    }

    /** @param {WheelEvent} event */
    #wheeled(event) {
        const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
        if (event.shiftKey || Math.abs(sideways) > Math.abs(event.deltaY)) {
            event.preventDefault();
            this.#moveChoice(Math.sign(sideways) * Math.ceil(Math.abs(sideways) / this.#cellPixels));
        }
    }

    /** @param {KeyboardEvent} event */
    #typed(event) {
        const threads = this.#client.snapshot?.run?.threads;
        const step = event.shiftKey ? 10 : 1;
        /** @type {Record<string, () => unknown>} */
        const actions = {
            ArrowLeft: () => this.#moveChoice(-step),
            ArrowRight: () => this.#moveChoice(step),
            ArrowUp: () => this.#followRow((threads?.followedRow ?? 0) - 1, -1),
            ArrowDown: () => this.#followRow((threads?.followedRow ?? 0) + 1, 1),
            Home: () => this.#followRow(0, 1),
            End: () => this.#followRow((threads?.listed ?? 1) - 1, -1),
            Escape: () => this.#choose(undefined),
            Enter: () => this.#edit(this.#chosenCell ?? this.#followed?.pointer ?? 0),
        };
        const action = actions[event.key];
        if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
            event.preventDefault();
            action();
        }
    }

    /**
     * Follows the first live thread from a row on, or scrolls if there is none.
     * @param {number} index
     * @param {1 | -1} direction
     */
    async #followRow(index, direction) {
        const firstRow = Math.max(0, direction > 0 ? index : index + 1 - MOST_ROWS);
        const threads = (await this.#client.call({do: 'look', firstRow, rows: MOST_ROWS}))?.run?.threads;
        const row = threads?.rows.filter((other, i) => !other.hasEnded
            && (threads.firstRow + i - index) * direction >= 0).at(direction > 0 ? 0 : -1);
        this.#chosenCell = undefined;
        this.#tree.scrollTop += row ? 0 : direction * ROW_PIXELS;
        await this.#client.call(row ? {do: 'follow', thread: row.number} : {do: 'look'});
    }

    /** @param {number} cell */
    async #edit(cell) {
        if (this.#client.snapshot?.activity !== 'replaying') {
            await this.#client.call({do: 'pause'});
            this.#before = new Map(this.#present);
            await editCell(this.#client, this.#followed?.number ?? 1, cell, valueOf(this.#followed, cell) ?? '');
        }
    }
}

/** @param {Threads} threads */
function census({alive, started, listed}) {
    return `${alive.toLocaleString('en')} alive, of ${started.toLocaleString('en')} started`
        + (listed < alive ? `; the oldest ${count(listed, 'thread')} are listed` : '');
}
