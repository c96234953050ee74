import {find, hueOf} from './dom.js';
import {Lines} from './lines.js';
import {brainforkMode} from './syntax.js';

/** @import {Client} from './client.js' */
/** @import {Snapshot} from './protocol.js' */
/** @import {Ace} from 'ace-builds' */
/** @typedef {Ace.VirtualRenderer & {screenToTextCoordinates: (x: number, y: number) => Ace.Point}} Renderer */
/** @typedef {{offset: number, className: string, style: string}} Marker */

/** Lines up to this long were laid out by their author, and keep their shape. */
const LONGEST_UNWRAPPED = 120;

/** The source: its text, and on it the threads, the breakpoints and the findings. */
export class Editor {
    #client;
    #element = find('#editor', HTMLElement);
    #ace;
    /** @type {string | undefined} */
    #text;
    /** @type {Lines | undefined} */
    #lines;
    /** @type {Marker[]} */
    #markers = [];
    #layer = {id: 0, type: 'text', clazz: '', inFront: false, update: this.#draw.bind(this)};
    #revealed = '';
    #isLoaded = false;

    /** @param {Client} client */
    constructor(client) {
        this.#client = client;
        ace.config.set('useStrictCSP', true);
        this.#ace = ace.edit(this.#element, {
            showPrintMargin: false, highlightActiveLine: false, highlightGutterLine: false, showFoldWidgets: false,
            behavioursEnabled: false, highlightSelectedWord: false, displayIndentGuides: false, useWorker: false,
            indentedSoftWrap: false,
            newLineMode: 'unix', enableKeyboardAccessibility: true, enableMultiselect: false,
        });
        this.#ace.renderer.setScrollMargin(8, 8, 0, 0);
        this.#ace.session.setMode(brainforkMode());
        this.#ace.session.addDynamicMarker(this.#layer, false);
        // These would load parts of Ace that are not here, or take the debugger's keys.
        for (const name of ['showSettingsMenu', 'openCommandPallete', 'gotoline', 'goToNextError',
            'goToPreviousError', 'toggleFoldWidget']) {
            this.#ace.commands.removeCommand(name);
        }
        this.#ace.on('change', () => this.#changed());
        this.#element.addEventListener('mousedown', event => this.#clicked(event), true);
        new ResizeObserver(() => this.#ace.resize()).observe(this.#element);
        client.editorText = () => this.text;
        client.onSnapshot(snapshot => this.#show(snapshot));
    }

    get text() {
        this.#text ??= this.#ace.getValue();
        return this.#text;
    }

    get lines() {
        this.#lines ??= new Lines(this.text);
        return this.#lines;
    }

    /** @param {number} offset */
    goTo(offset) {
        const {row, column} = this.lines.position(offset);
        this.#ace.navigateTo(row, column);
        this.#reveal(offset);
        this.#ace.focus();
    }

    toggleBreakpointAtCursor() {
        this.#toggleBreakpointAt(this.#ace.getCursorPosition());
    }

    /** @param {{row: number, column: number}} position */
    #toggleBreakpointAt({row, column}) {
        const from = this.lines.start(row) + column;
        this.#client.call({do: 'break', from, to: from + 1});
    }

    /** @param {MouseEvent} event */
    #clicked(event) {
        const renderer = /** @type {Renderer} */ (this.#ace.renderer);
        const isInGutter = event.target instanceof Element && event.target.closest('.ace_gutter-cell');
        if (event.button !== 0 || !(isInGutter || event.altKey)) {
            return;
        }
        event.stopPropagation();
        event.preventDefault();
        // Ace gives the nearest gap between two characters, and the one before the character is wanted.
        const position = renderer.screenToTextCoordinates(event.clientX - renderer.characterWidth / 2, event.clientY);
        if (isInGutter) {
            const [from, to] = [this.lines.start(position.row), this.lines.start(position.row + 1)];
            this.#client.call({do: 'break', from, to});
        } else {
            this.#toggleBreakpointAt(position);
        }
    }

    #changed() {
        this.#text = undefined;
        this.#lines = undefined;
        this.#markers = [];
        this.#client.look();
    }

    /** @param {Snapshot} snapshot */
    #show(snapshot) {
        const session = this.#ace.session;
        if (snapshot.text !== undefined && snapshot.text !== this.text) {
            // Only the first text cannot be undone.
            (this.#isLoaded ? session.getDocument() : session).setValue(snapshot.text);
            this.#ace.navigateFileStart();
            this.#ace.resize(true);
            this.#reveal(0);
        }
        this.#isLoaded = true;
        this.#element.classList.toggle('legacy', snapshot.rules['--legacy'] === 'true');
        if (!this.#client.isInStep) {
            return;
        }
        session.setUseWrapMode(this.lines.longest > LONGEST_UNWRAPPED);
        const breakpoints = snapshot.traps.flatMap(trap => trap.offset ?? []);
        const findings = snapshot.findings.flatMap(({offset, kind, text}) =>
            offset === undefined ? [] : {offset, type: kind, text});
        session.setBreakpoints(breakpoints.map(offset => this.lines.position(offset).row));
        session.setAnnotations(findings.map(finding => ({...finding, ...this.lines.position(finding.offset)})));
        this.#markers = [
            ...breakpoints.map(offset => ({offset, className: 'breakpoint', style: ''})),
            ...findings.map(({offset, type}) => ({offset, className: type, style: ''})),
            ...threadMarkers(snapshot),
        ];
        this.#ace.renderer.updateBackMarkers();
        this.#follow(snapshot);
    }

    /**
     * Scrolls to the followed thread when it has moved, and not when an edit has put it back at the start.
     * @param {Snapshot} snapshot
     */
    #follow({session, run, activity}) {
        const moment = `${session} ${run?.round} ${run?.threads.followed}`;
        const isNewSession = this.#revealed !== '' && !this.#revealed.startsWith(`${session} `);
        if (run && activity !== 'running') {
            if (moment !== this.#revealed && activity !== 'ended' && !(isNewSession && run.isAtStart)) {
                this.#reveal(run.threads.followedOffset);
            }
            this.#revealed = moment;
        }
    }

    /** @param {number} offset */
    #reveal(offset) {
        this.#ace.renderer.scrollCursorIntoView(this.lines.position(offset), 0.3);
    }

    /**
     * @param {unknown} html
     * @param {{drawSingleLineMarker: (...parameters: unknown[]) => void}} layer
     * @param {unknown} _session
     * @param {{firstRow: number, lastRow: number}} view
     */
    #draw(html, layer, _session, view) {
        const [first, end] = [this.lines.start(view.firstRow), this.lines.start(view.lastRow + 1)];
        for (const {offset, className, style} of this.#markers.filter(at => at.offset >= first && at.offset <= end)) {
            const {row, column} = this.#ace.session.documentToScreenPosition(this.lines.position(offset));
            const range = new ace.Range(row, column, row, column + 1);
            layer.drawSingleLineMarker(html, range, `marker ${className}`, view, 0, style);
        }
    }
}

/**
 * Threads at one command share its mark in stripes.
 * @param {Snapshot} snapshot
 * @returns {Marker[]}
 */
function threadMarkers({run}) {
    return (run?.threads.places ?? []).flatMap(({offset, threads}) => {
        const stripes = threads.map((thread, i) =>
            `oklch(.68 .18 ${hueOf(thread)}) ${100 * i / threads.length}% ${100 * (i + 1) / threads.length}%`);
        const isFollowed = threads[0] === run?.threads.followed;
        return [
            {offset, className: 'place', style: `background: linear-gradient(${stripes.join()});`},
            {offset, className: 'underline', style: `background: linear-gradient(90deg, ${stripes.join()});`},
            ...isFollowed ? [{offset, className: 'followed thread', style: `--hue: ${hueOf(threads[0] ?? 1)};`}] : [],
        ];
    });
}
