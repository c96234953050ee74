import {find} from './dom.js';

/** @import {Glyph} from './glyphs.js' */

/** Sizes of the type, in pixels. */
const SMALLEST = 9;
const USUAL = 13;
const USUAL_IN_WINDOW = 16;
const LARGEST_IN_WINDOW = 22;
/** In ems: a character's width in the widest of the fonts, and a line's height as output.css has it. */
const ADVANCE = 0.603;
const LEADING = 1.25;
/** The padding of the pane, and room for a scroll bar. */
const SIDE_PIXELS = 40;
const END_PIXELS = 18;

/**
 * Lets the output take the window, and sizes its type so that a picture is seen whole. Lines wrap only if they would
 * not fit in the smallest type.
 */
export class Fitting {
    #pane = find('#output', HTMLElement);
    #button = find('#enlarge', HTMLElement);
    #columns = 0;
    #rows = 0;
    /** One grows with each answer, and its type must not shrink meanwhile. */
    #isDialogue = false;

    constructor() {
        this.#button.addEventListener('click', () => this.#enlarge(!this.#isEnlarged));
        this.#enlarge(sessionStorage.getItem('enlarged') === 'true');
        new ResizeObserver(() => this.#resize()).observe(find('#state', HTMLElement));
    }

    get #isEnlarged() {
        return document.body.classList.contains('enlarged');
    }

    /** @param {Glyph[]} glyphs */
    fit(glyphs) {
        const lines = glyphs.map(({text}) => text).join('').trimEnd().split('\n');
        this.#rows = lines.length;
        this.#isDialogue = glyphs.some(({kind}) => kind === 'ECHO');
        this.#columns = lines.reduce((most, line) => Math.max(most, line.length), 0);
        this.#resize();
    }

    /** @param {boolean} isEnlarged */
    #enlarge(isEnlarged) {
        document.body.classList.toggle('enlarged', isEnlarged);
        this.#button.textContent = isEnlarged ? 'Shrink' : 'Enlarge';
        sessionStorage.setItem('enlarged', String(isEnlarged));
    }

    #resize() {
        const pane = this.#pane;
        const byWidth = (pane.offsetWidth - SIDE_PIXELS) / ((this.#columns + 1) * ADVANCE);
        const byHeight = (pane.offsetHeight - END_PIXELS) / (this.#rows * LEADING);
        const inWindow =
            this.#isDialogue || byHeight < SMALLEST ? USUAL_IN_WINDOW : Math.min(LARGEST_IN_WINDOW, byHeight);
        const size = Math.min(this.#isEnlarged ? inWindow : USUAL, byWidth < SMALLEST ? USUAL_IN_WINDOW : byWidth);
        pane.style.fontSize = `${Math.floor(4 * size) / 4}px`;
        pane.classList.toggle('wrapped', byWidth < SMALLEST);
        this.#button.classList.toggle('primary', !this.#isEnlarged && pane.scrollHeight > pane.clientHeight);
    }
}
