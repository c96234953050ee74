import {find} from './dom.js';

/** @import {Client} from './client.js' */

const SHOWN_READ = 12;

/**
 * The input box, which takes the focus when the program waits.
 * @param {Client} client
 */
export function connectInput(client) {
    const form = find('#input', HTMLFormElement);
    const line = find('#line', HTMLInputElement);
    const end = find('#end-input', HTMLButtonElement);
    const clear = find('#clear-input', HTMLButtonElement);

    /** @param {string} ending */
    const give = ending => {
        client.call({do: 'give', text: line.value + ending});
        line.value = '';
    };
    form.addEventListener('submit', event => {
        event.preventDefault();
        give('\n');
    });
    end.addEventListener('click', () => {
        give('');
        client.call({do: 'endInput'});
    });
    line.addEventListener('keydown', event => {
        if (event.ctrlKey && event.key === 'd') {
            event.preventDefault();
            end.click();
        }
    });
    // A field of one line would turn the line ends into spaces.
    line.addEventListener('paste', event => {
        const lines = (event.clipboardData?.getData('text') ?? '').split(/\r\n?|\n/);
        if (lines.length > 1) {
            event.preventDefault();
            give(`${lines.slice(0, -1).join('\n')}\n`);
            line.value = lines.at(-1) ?? '';
        }
    });
    clear.addEventListener('click', () => client.call({do: 'clearInput'}).then(() => line.focus()));

    client.onSnapshot(({input, activity, rules}) => {
        const isAsking = activity === 'waiting';
        const wanted = rules['--input-format'] === 'decimal' ? 'numbers' : 'a line';
        line.disabled = end.disabled = find('#send', HTMLButtonElement).disabled = input.hasEnded;
        line.placeholder = input.hasEnded ? 'The input has ended' : isAsking ? `Type ${wanted}` : '';
        clear.hidden = !input.hasEnded && input.read + input.unread === '';
        if (isAsking && !form.classList.contains('asking')) {
            line.focus();
        }
        form.classList.toggle('asking', isAsking);
        find('#given del', HTMLElement).textContent = visible(input.read.slice(-SHOWN_READ));
        find('#given ins', HTMLElement).textContent = visible(input.unread);
    });
}

/** @param {string} text */
function visible(text) {
    return text.replaceAll('\n', '↵').replace(/\p{C}/gu, '·');
}
