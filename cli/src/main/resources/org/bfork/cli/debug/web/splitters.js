import {find} from './dom.js';

const LEAST_PERCENT = 20;
const KEY_PERCENT = 5;

/** The gaps between the panes can be dragged, or moved with the arrows. */
export function connectSplitters() {
    connect(find('#split-sides', HTMLElement), true);
    connect(find('#split-state', HTMLElement), false);
}

/**
 * Sets how much of its grid the pane after a splitter takes.
 * @param {HTMLElement} splitter
 * @param {boolean} isUpright
 */
function connect(splitter, isUpright) {
    const grid = splitter.parentElement ?? splitter;

    /** @param {{x: number, y: number}} point */
    const percentAfter = ({x, y}) => {
        const {right, bottom, width, height} = grid.getBoundingClientRect();
        return 100 * (isUpright ? (right - x) / width : (bottom - y) / height);
    };
    const present = () => percentAfter((splitter.nextElementSibling ?? splitter).getBoundingClientRect());
    /** @param {number} wanted */
    const resize = wanted => {
        const percent = Math.round(Math.max(LEAST_PERCENT, Math.min(100 - LEAST_PERCENT, wanted)));
        grid.style.setProperty(`--${splitter.id}`, `${percent}%`);
        splitter.ariaValueNow = String(percent);
        sessionStorage.setItem(splitter.id, String(percent));
    };

    splitter.ariaValueNow = String(Math.round(present()));
    if (sessionStorage.getItem(splitter.id)) {
        resize(Number(sessionStorage.getItem(splitter.id)));
    }
    splitter.addEventListener('pointerdown', event => {
        event.preventDefault();
        splitter.setPointerCapture(event.pointerId);
    });
    splitter.addEventListener('pointermove', event => {
        if (splitter.hasPointerCapture(event.pointerId)) {
            resize(percentAfter(event));
        }
    });
    splitter.addEventListener('keydown', event => {
        const sign = {ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1}[event.key];
        if (sign) {
            event.preventDefault();
            resize(present() + sign * KEY_PERCENT);
        }
    });
}
