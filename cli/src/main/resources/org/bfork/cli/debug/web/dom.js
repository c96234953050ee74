// Elements are only ever given text, never markup.

/** Threads with near numbers are far apart, and red, which breakpoints have, comes last. */
const HUES = [255, 60, 155, 325, 205, 110, 290, 10];
const HUE_SHIFT = 17;
const ALERT_MILLIS = 5000;

/** The width of a character in ems, in the widest of the monospaced fonts. */
export const ADVANCE = 0.603;

let alertTimer = 0;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
export function find(selector, type) {
    const found = document.querySelector(selector);
    if (!(found instanceof type)) {
        throw new Error(`the page has no ${selector}`);
    }
    return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
    const element = document.createElement(tag);
    element.className = className;
    element.append(...children);
    return element;
}

/**
 * @param {string} className
 * @param {string} text
 * @param {() => unknown} action
 */
export function button(className, text, action) {
    const element = make('button', className, text);
    element.addEventListener('click', action);
    return element;
}

/**
 * Fills a list only if what it shows has changed, so that a button in it keeps the focus and takes a click.
 * @param {HTMLElement} list
 * @param {unknown} content
 * @param {() => Node[]} build
 */
export function fill(list, content, build) {
    const key = JSON.stringify(content);
    if (list.dataset.content !== key) {
        list.dataset.content = key;
        list.replaceChildren(...build());
    }
}

/** @param {number} thread */
export function hueOf(thread) {
    return String(((HUES[(thread - 1) % HUES.length] ?? 0) + Math.floor((thread - 1) / HUES.length) * HUE_SHIFT) % 360);
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
    return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

/**
 * @param {string} text
 * @param {boolean} [stays]
 */
export function announce(text, stays) {
    const alert = find('#alert', HTMLElement);
    alert.textContent = text;
    alert.hidden = false;
    clearTimeout(alertTimer);
    if (!stays) {
        alertTimer = setTimeout(withdrawAlert, ALERT_MILLIS);
    }
}

export function withdrawAlert() {
    find('#alert', HTMLElement).hidden = true;
}

/**
 * Shows a dialog, and gives the value of the button that closes it.
 * @param {HTMLDialogElement} dialog
 * @returns {Promise<string>}
 */
export function ask(dialog) {
    dialog.returnValue = '';
    dialog.showModal();
    return new Promise(resolve => dialog.addEventListener('close', () => resolve(dialog.returnValue), {once: true}));
}
