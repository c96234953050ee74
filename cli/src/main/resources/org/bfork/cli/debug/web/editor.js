import {isUnderWay} from './client.js';
import {ADVANCE, find} from './dom.js';
import {Lines} from './lines.js';
import {MarkerLayer, threadMarkers} from './markers.js';
import {brainforkMode} from './syntax.js';

/** @import {Client} from './client.js' */
/** @import {Snapshot} from './protocol.js' */
/** @import {Ace} from 'ace-builds' */
/** @typedef {Ace.VirtualRenderer & {screenToTextCoordinates: (x: number, y: number) => Ace.Point}} Renderer */

const SCROLL_MARGIN = 8;
/** Sizes of the type, in pixels, from the usual one down. */
const TYPE_SIZES = [13, 12.5, 12, 11.5];
/** What the line numbers, the padding and a scroll bar take. */
const SIDE_PIXELS = 76;

/** The source: its text, and on it the threads, the breakpoints and the findings. */
export class Editor {
    #client;
    #element = find('#editor', HTMLElement);
    #ace;
    /** @type {string | undefined} */
    #text;
    /** @type {Lines | undefined} */
    #lines;
    #behind = new MarkerLayer(this);
    #inFront = new MarkerLayer(this);
    #revealed = '';
    #isLoaded = false;
    #fittedWidth = 0;

    /** @param {Client} client */
    constructor(client) {
        this.#client = client;
        ace.config.set('useStrictCSP', true);
        this.#ace = ace.edit(this.#element, {
            showPrintMargin: false, highlightActiveLine: false, highlightGutterLine: false, showFoldWidgets: false,
            behavioursEnabled: false, highlightSelectedWord: false, displayIndentGuides: false, useWorker: false,
            wrap: true,
            newLineMode: 'unix', enableKeyboardAccessibility: true, enableMultiselect: false,
        });
        this.#ace.renderer.setScrollMargin(SCROLL_MARGIN, SCROLL_MARGIN, 0, 0);
        this.#ace.session.setMode(brainforkMode());
        this.#ace.session.addDynamicMarker(this.#behind, false);
        this.#ace.session.addDynamicMarker(this.#inFront, true);
        // These would load parts of Ace that are not here, or take the debugger's keys.
        for (const name of ['showSettingsMenu', 'openCommandPallete', 'gotoline', 'goToNextError',
            'goToPreviousError', 'toggleFoldWidget']) {
            this.#ace.commands.removeCommand(name);
        }
        this.#ace.on('change', () => this.#changed());
        this.#element.addEventListener('mousedown', event => this.#clicked(event), true);
        new ResizeObserver(() => this.#resized()).observe(this.#element);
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

    /** As a user would type it. */
    get cursorPlace() {
        const {row, column} = this.#ace.getCursorPosition();
        return `${row + 1}:${column + 1}`;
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
        this.#behind.markers = this.#inFront.markers = [];
        this.#client.look();
    }

    /** Takes a slightly smaller type if then no line wraps. It does not change while the user types. */
    #fitType() {
        this.#fittedWidth = this.#element.clientWidth;
        const most = (this.#fittedWidth - SIDE_PIXELS) / (this.lines.longest * ADVANCE);
        this.#ace.setFontSize(`${TYPE_SIZES.find(size => size <= most) ?? TYPE_SIZES[0]}px`);
    }

    #resized() {
        if (this.#element.clientWidth !== this.#fittedWidth) {
            this.#fitType();
        }
        this.#ace.resize();
    }

    /**
     * Only the first text cannot be undone. In a new version of the same file, the reader keeps their place.
     * @param {string} text
     * @param {boolean} hasFile
     */
    #load(text, hasFile) {
        const session = this.#ace.session;
        const [cursor, scrollTop] = [this.#ace.getCursorPosition(), session.getScrollTop()];
        (this.#isLoaded ? session.getDocument() : session).setValue(text);
        this.#ace.navigateTo(hasFile ? cursor.row : 0, hasFile ? cursor.column : 0);
        this.#fitType();
        this.#ace.resize(true);
        session.setScrollTop(hasFile && this.#isLoaded ? scrollTop : -SCROLL_MARGIN);
    }

    /** @param {Snapshot} snapshot */
    #show(snapshot) {
        const session = this.#ace.session;
        if (snapshot.text !== undefined && snapshot.text !== this.text) {
            this.#load(snapshot.text, snapshot.hasFile);
        }
        this.#isLoaded = true;
        this.#element.classList.toggle('legacy', snapshot.rules['--legacy'] === 'true');
        if (!this.#client.isInStep) {
            return;
        }
        const breakpoints = snapshot.traps.flatMap(trap => trap.offset ?? []);
        const findings = snapshot.findings.flatMap(({offset, kind, text}) =>
            offset === undefined ? [] : {offset, type: kind, text});
        session.setBreakpoints(breakpoints.map(offset => this.lines.position(offset).row));
        // Ace has another word for a note, and fails on a type that it does not know.
        session.setAnnotations(findings.map(({offset, type, text}) =>
            ({type: type === 'note' ? 'info' : type, text, ...this.lines.position(offset)})));
        this.#behind.markers = [
            ...breakpoints.map(offset => ({offset, className: 'breakpoint', style: ''})),
            ...findings.map(({offset, type}) => ({offset, className: type, style: ''})),
        ];
        this.#inFront.markers = threadMarkers(snapshot, this.text);
        this.#ace.renderer.updateFrontMarkers();
        this.#ace.renderer.updateBackMarkers();
        this.#follow(snapshot);
    }

    /**
     * Scrolls to the followed thread when it has moved, and not when an edit has put it back at the start.
     * @param {Snapshot} snapshot
     */
    #follow(snapshot) {
        const {session, run, activity} = snapshot;
        const moment = `${session} ${run?.round} ${run?.threads.followed}`;
        const isNewSession = this.#revealed !== '' && !this.#revealed.startsWith(`${session} `);
        if (run && !isUnderWay(snapshot)) {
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
}
