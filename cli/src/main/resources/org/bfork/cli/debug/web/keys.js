import {find} from './dom.js';

/** @import {Controls} from './controls.js' */
/** @import {Editor} from './editor.js' */

/**
 * A function key works anywhere, and its letter wherever no text is being typed. Shift reverses a move.
 * @param {Controls} controls
 * @param {Editor} editor
 */
export function connectKeys(controls, editor) {
    const help = find('#help', HTMLDialogElement);
    /** @type {[keys: string[], action: (shift: boolean) => unknown][]} */
    const bindings = [
        [['Ctrl+enter', 'c'], shift => controls.runOrPause(shift ? 'reverseResume' : 'resume')],
        [['f7', 's'], shift => controls.move(shift ? 'reverseStep' : 'step')],
        [['f8', 'n'], shift => controls.move(shift ? 'reverseNext' : 'next')],
        [['f9', 'f'], shift => controls.move(shift ? 'reverseFinish' : 'finish')],
        [['f4', 'p'], shift => controls.playOrPause(shift)],
        [['e'], shift => controls.move(shift ? 'reverseToEvent' : 'toEvent')],
        [['f6', 'r'], () => controls.restart()],
        [['f2', 'b'], () => editor.toggleBreakpointAtCursor()],
        [['-'], () => controls.changeSpeed(-1)],
        [['+', '='], () => controls.changeSpeed(1)],
        [['t'], () => find('#slider', HTMLElement).focus()],
        [['g'], () => find('#go-to-round input', HTMLElement).focus()],
        [['o'], () => find('#enlarge', HTMLElement).click()],
        [['Ctrl+s'], () => find('#save', HTMLElement).click()],
        [['?'], () => help.showModal()],
    ];
    find('#open-help', HTMLElement).addEventListener('click', () => help.showModal());
    addEventListener('keydown', event => {
        const key = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.key.toLowerCase()}`;
        const isText = key.length === 1 && event.target instanceof Element
            && event.target.matches('textarea, select, input:not([type=range])');
        if (key === 'escape' && event.target instanceof HTMLInputElement && !event.target.closest('dialog')) {
            event.target.blur();
        }
        const action = bindings.find(([keys]) => keys.includes(key))?.[1];
        if (action && !isText && !event.altKey && !document.querySelector('dialog[open]')) {
            event.preventDefault();
            event.stopPropagation();
            action(event.shiftKey);
        }
    }, true);
}
