import {ADVANCE, find} from './dom.js';

/** @import {Glyph} from './glyphs.js' */

/** Sizes of the type, in pixels. */
const SMALLEST = 9;
const USUAL = 13;
const USUAL_IN_WINDOW = 16;
const LARGEST_IN_WINDOW = 22;
/** The height of a line in ems, as output.css has it. */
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
    /** A dialogue grows with each answer, and its type must not shrink meanwhile. */
    #isDialogue = false;

    constructor() {
        this.#button.addEventListener('click', () => {
            this.#enlarge(!this.#isEnlarged);
            if (find('#input', HTMLElement).classList.contains('asking')) {
                find('#line', HTMLElement).focus();
            }
        });
        this.#enlarge(sessionStorage.getItem('enlarged') === 'true');
        new ResizeObserver(() => this.#resize()).observe(find('#state', HTMLElement));
    }

    get #isEnlarged() {
        return document.body.classList.contains('enlarged');
    }

    /**
     * @param {Glyph[]} glyphs
     * @param {boolean} isComplete whether the program has ended
     */
    fit(glyphs, isComplete) {
        this.#pane.classList.toggle('complete', isComplete);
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
        const usual = this.#isEnlarged ? USUAL_IN_WINDOW : USUAL;
        const widest = byWidth < SMALLEST ? usual : byWidth;
        pane.classList.toggle('wrapped', byWidth < SMALLEST);
        this.#setType(Math.min(usual, widest));
        // The pane has grown with its text by now, as far as it may.
        const byHeight = (pane.offsetHeight - END_PIXELS) / (this.#rows * LEADING);
        const isPicture = !this.#isDialogue && byHeight >= SMALLEST;
        if (isPicture && this.#isEnlarged) {
            this.#setType(Math.min(LARGEST_IN_WINDOW, widest, byHeight));
        } else if (isPicture && this.#overflows && pane.classList.contains('complete')) {
            this.#setType(Math.min(usual, widest, byHeight));
        }
        this.#button.classList.toggle('primary', !this.#isEnlarged && this.#overflows);
    }

    get #overflows() {
        return this.#pane.scrollHeight > this.#pane.clientHeight;
    }

    /** @param {number} pixels */
    #setType(pixels) {
        this.#pane.style.fontSize = `${Math.floor(4 * pixels) / 4}px`;
    }
}
