import {count, find, hueOf, make} from './dom.js';
import {decode} from './glyphs.js';

/** @import {Client} from './client.js' */
/** @import {Glyph} from './glyphs.js' */
/** @import {Output} from './protocol.js' */

const NO_OUTPUT = {first: 0, bytes: '', writers: []};
/** A block ends with the line that passes the first length, or else at the second. */
const USUAL_BLOCK = 200;
const LONGEST_BLOCK = 500;
const LINE_PIXELS = 17;

/**
 * The output, each character in its writer's colour. Picking one goes back to where it was written. A block of
 * characters gets its elements only when it comes into view.
 */
export class OutputPane {
    #client;
    #pane = find('#output', HTMLElement);
    #grouping = find('#grouping input', HTMLInputElement);
    #watcher = new IntersectionObserver(
        entries => entries.filter(entry => entry.isIntersecting).forEach(entry => this.#unfold(entry.target)),
        {root: this.#pane, rootMargin: '100px'});
    #shown = '';
    /** @type {Glyph[]} */
    #glyphs = [];
    #chosen = 0;

    /** @param {Client} client */
    constructor(client) {
        this.#client = client;
        client.onSnapshot(({run}) => this.#show(run?.output ?? NO_OUTPUT));
        this.#grouping.addEventListener('change', () => client.look());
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
    }

    /** @param {Output} output */
    #show(output) {
        const content = JSON.stringify([output, this.#grouping.checked]);
        if (content === this.#shown) {
            return;
        }
        const pane = this.#pane;
        const wasAtEnd = pane.scrollHeight - pane.scrollTop - pane.clientHeight < 2 * LINE_PIXELS;
        this.#shown = content;
        this.#glyphs = decode(output, this.#grouping.checked);
        find('#written', HTMLElement).textContent = caption(output);
        this.#watcher.disconnect();
        const scrollTop = pane.scrollTop;
        pane.replaceChildren(...this.#blocks());
        pane.scrollTop = wasAtEnd ? pane.scrollHeight : scrollTop;
        const view = pane.getBoundingClientRect();
        [...pane.children].filter(block => {
            this.#watcher.observe(block);
            const {top, bottom} = block.getBoundingClientRect();
            return bottom >= view.top && top <= view.bottom;
        }).forEach(block => this.#unfold(block));
    }

    /** Each as plain text, which is as high as its elements will be. */
    #blocks() {
        const blocks = [];
        let start = 0;
        for (const [position, glyph] of this.#glyphs.entries()) {
            const length = position + 1 - start;
            const next = this.#glyphs[position + 1];
            if (!next || next.beginsLine || length >= (glyph.text === '\n' ? USUAL_BLOCK : LONGEST_BLOCK)) {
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
        if (glyph) {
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

/** @param {Output} output */
function caption({first, bytes, writers}) {
    const isMixed = writers.length > new Set(writers.map(([thread]) => thread)).size;
    const last = first > 0 ? `the last ${bytes.length.toLocaleString('en')} of ` : '';
    return bytes === '' ? '' : `${last}${count(first + bytes.length, 'byte')}`
        + `${isMixed ? ', written in turns' : ''}; click one to go back to it`;
}

/**
 * @param {Glyph} glyph
 * @param {number} position
 * @param {boolean} isChosen
 */
function draw({text, isControl, thread}, position, isChosen) {
    const span = make('span', isControl ? 'control' : text === '\n' ? 'newline' : '', text);
    span.classList.toggle('chosen', isChosen);
    span.dataset.position = String(position);
    span.style.setProperty('--hue', hueOf(thread));
    span.title = `Thread ${thread}`;
    return span;
}
