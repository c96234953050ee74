import {count, find, hueOf, make} from './dom.js';
import {Fitting} from './fitting.js';
import {glyphsAsNumbers, glyphsAsWritten, glyphsOnScreen} from './glyphs.js';

/** @import {Client} from './client.js' */
/** @import {Glyph} from './glyphs.js' */
/** @import {Output, Screen, Style} from './protocol.js' */

const NO_OUTPUT = {first: 0, bytes: '', writers: []};
/** A block ends with the line that passes the first length, or else at the second. */
const USUAL_BLOCK = 200;
const LONGEST_BLOCK = 2000;
const NEAR_END_PIXELS = 34;

/**
 * The output, each character in its writer's colour. Picking one goes back to where it was written. A block of
 * characters gets its elements only when it comes into view.
 */
export class OutputPane {
    #client;
    #pane = find('#output', HTMLElement);
    #order = find('#order', HTMLSelectElement);
    #fitting = new Fitting();
    #watcher = new IntersectionObserver(
        entries => entries.filter(entry => entry.isIntersecting).forEach(entry => this.#unfold(entry.target)),
        {root: this.#pane, rootMargin: '100px'});
    #shown = '';
    /** @type {Glyph[]} */
    #glyphs = [];
    #chosen = 0;
    #isAtEnd = true;

    /** @param {Client} client */
    constructor(client) {
        this.#client = client;
        client.viewports.push(() => ({order: this.#showsNumbers ? undefined : this.#order.value || undefined}));
        client.onSnapshot(({run, activity}) => this.#show(run?.output ?? NO_OUTPUT, run?.screen, activity === 'ended'));
        this.#order.addEventListener('change', () => client.look());
        this.#pane.addEventListener('click', ({target}) => {
            // A click that ends a selection is for copying.
            if (target instanceof HTMLElement && target.dataset.position && getSelection()?.isCollapsed) {
                this.#goTo(Number(target.dataset.position));
            }
        });
        this.#pane.addEventListener('focus', () => {
            if (this.#pane.matches(':focus-visible')) {
                this.#choose(this.#glyphs.length - 1);
            }
        });
        this.#pane.addEventListener('keydown', event => this.#typed(event));
        this.#pane.addEventListener('scroll', () => {
            const {scrollHeight, scrollTop, clientHeight} = this.#pane;
            this.#isAtEnd = scrollHeight - scrollTop - clientHeight < NEAR_END_PIXELS;
        });
        new ResizeObserver(() => this.#scrollTo(this.#pane.scrollTop)).observe(this.#pane);
    }

    get #showsNumbers() {
        return this.#order.value === 'numbers';
    }

    /**
     * @param {Output} output
     * @param {Screen | undefined} screen
     * @param {boolean} isComplete
     */
    #show(output, screen, isComplete) {
        find('#written', HTMLElement).textContent = caption(output, screen);
        const content = JSON.stringify([screen ?? output, isComplete, this.#showsNumbers]);
        if (content === this.#shown) {
            return;
        }
        const pane = this.#pane;
        const scrollTop = pane.scrollTop;
        this.#shown = content;
        this.#glyphs = screen ? glyphsOnScreen(screen)
            : this.#showsNumbers ? glyphsAsNumbers(output) : glyphsAsWritten(output);
        this.#watcher.disconnect();
        pane.classList.toggle('coloured',
            screen?.spans.some(({style}) => (style.foreground ?? style.background) !== undefined) ?? false);
        pane.replaceChildren(...this.#blocks());
        this.#fitting.fit(this.#glyphs, isComplete);
        this.#isAtEnd ||= pane.scrollHeight <= pane.clientHeight;
        this.#scrollTo(scrollTop);
        const view = pane.getBoundingClientRect();
        [...pane.children].filter(block => {
            this.#watcher.observe(block);
            const {top, bottom} = block.getBoundingClientRect();
            return bottom >= view.top && top <= view.bottom;
        }).forEach(block => this.#unfold(block));
    }

    /**
     * Whoever was reading the end stays with it.
     * @param {number} top
     */
    #scrollTo(top) {
        this.#pane.scrollTop = this.#isAtEnd ? this.#pane.scrollHeight : top;
    }

    /** Each as plain text, which is as high as its elements will be. */
    #blocks() {
        const blocks = [];
        let start = 0;
        for (const [position, glyph] of this.#glyphs.entries()) {
            const length = position + 1 - start;
            if (position + 1 === this.#glyphs.length || length >= (glyph.text === '\n' ? USUAL_BLOCK : LONGEST_BLOCK)) {
                const block = make('div', '', this.#glyphs.slice(start, position + 1).map(({text}) => text).join(''));
                Object.assign(block.dataset, {start, end: position + 1});
                blocks.push(block);
                start = position + 1;
            }
        }
        return blocks;
    }

    /** @param {Element} block */
    #unfold(block) {
        if (block instanceof HTMLElement && block.isConnected && block.childElementCount === 0) {
            const start = Number(block.dataset.start);
            block.replaceChildren(...this.#glyphs.slice(start, Number(block.dataset.end))
                .map((glyph, i) => draw(glyph, start + i, start + i === this.#chosen)));
        }
    }

    /** @param {number} position */
    #goTo(position) {
        const glyph = this.#glyphs[position];
        if (glyph?.index !== undefined) {
            this.#chosen = position;
            this.#client.call({do: 'move', how: 'toOutput', amount: glyph.index});
        }
    }

    /** @param {number} position */
    #choose(position) {
        this.#pane.querySelector('.chosen')?.classList.remove('chosen');
        this.#chosen = Math.max(0, Math.min(this.#glyphs.length - 1, position));
        const block = [...this.#pane.querySelectorAll('div')].find(({dataset}) => Number(dataset.end) > this.#chosen);
        if (block) {
            this.#unfold(block);
            const element = block.children[this.#chosen - Number(block.dataset.start)];
            element?.classList.add('chosen');
            element?.scrollIntoView({block: 'nearest', inline: 'nearest'});
        }
    }

    /** @param {KeyboardEvent} event */
    #typed(event) {
        const glyphs = this.#glyphs;
        const nextLineEnd = glyphs.findIndex((glyph, i) => i > this.#chosen && glyph.text === '\n');
        /** @type {Record<string, number>} */
        const targets = {
            ArrowLeft: this.#chosen - 1,
            ArrowRight: this.#chosen + 1,
            ArrowUp: glyphs.findLastIndex((glyph, i) => i < this.#chosen && glyph.text === '\n'),
            ArrowDown: nextLineEnd < 0 ? glyphs.length - 1 : nextLineEnd,
            Home: 0,
            End: glyphs.length - 1,
        };
        const target = targets[event.key];
        if (target !== undefined) {
            event.preventDefault();
            this.#choose(target);
        } else if (event.key === 'Enter') {
            this.#goTo(this.#chosen);
        }
    }
}

/**
 * @param {Output} output
 * @param {Screen | undefined} screen
 */
function caption({first, bytes}, screen) {
    const isCut = screen ? screen.isCut : first > 0;
    return bytes === '' ? ''
        : `${isCut ? 'the end of ' : ''}${count(first + bytes.length, 'byte')}; click one to go back to it`;
}

/**
 * @param {Glyph} glyph
 * @param {number} position
 * @param {boolean} isChosen
 */
function draw({text, kind, thread, style}, position, isChosen) {
    const span = make('span', [kind, ...style?.effects ?? []].join(' ').toLowerCase(), text);
    span.classList.toggle('chosen', isChosen);
    span.classList.toggle('newline', text === '\n' && kind === 'TEXT');
    span.dataset.position = String(position);
    if (kind !== 'FILLER') {
        span.style.setProperty('--hue', hueOf(thread));
        span.title = `${kind === 'ECHO' ? 'Typed, and read' : 'Written'} by thread ${thread}`;
        colour(span, style, 'foreground');
        colour(span, style, 'background');
    }
    return span;
}

/**
 * @param {HTMLElement} span
 * @param {Style | undefined} style
 * @param {'foreground' | 'background'} part
 */
function colour(span, style, part) {
    if (style?.[part] !== undefined) {
        span.style.setProperty(`--${part}`, `#${style[part].toString(16).padStart(6, '0')}`);
    }
}
