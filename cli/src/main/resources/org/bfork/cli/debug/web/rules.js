import {count, find} from './dom.js';

/** @import {Client} from './client.js' */
/** @import {Fields} from './protocol.js' */

/**
 * The dialog for the dialect, and the menus for the formats. Each field is named after an option of the command line.
 * @param {Client} client
 */
export function connectRules(client) {
    const dialog = find('#rules', HTMLDialogElement);
    const formats = ['#input-format', '#output-format'].map(id => find(id, HTMLSelectElement));
    const fields = [...dialog.querySelectorAll('select'), ...dialog.querySelectorAll('input'), ...formats];
    const uncounted = ['--dialect', '--io', ...formats.map(menu => menu.name)];

    /** @param {Fields} call */
    const change = async call => {
        find('#rules-refusal', HTMLElement).textContent = (await client.call(call))?.refusal?.reason ?? '';
    };
    find('#open-rules', HTMLElement).addEventListener('click', () => dialog.showModal());
    find('#reset-rules', HTMLElement).addEventListener('click', () => change({do: 'resetRules'}));
    // A preset that is picked here means all of its rules.
    find('[name="--dialect"]', HTMLElement).addEventListener('change', () => change({do: 'resetRules'}));
    for (const field of fields) {
        field.addEventListener('change', () => change(isCheckbox(field)
            ? {do: field.checked ? 'setRule' : 'unsetRule', option: field.name}
            : {do: 'setRule', option: `${field.name} ${field.value.trim()}`}));
    }

    client.onSnapshot(({rules, ruleWords}) => {
        const others = ruleWords.filter(word => word.startsWith('--') && !uncounted.includes(word)).length;
        const changes = others > 0 ? `, ${count(others, 'change')}` : '';
        find('#dialect', HTMLElement).textContent = `${rules['--dialect']}${changes}`;
        find('#command', HTMLElement).textContent = ['bfork', ...ruleWords, 'FILE'].join(' ');
        for (const field of fields) {
            if (isCheckbox(field)) {
                field.checked = rules[field.name] === 'true';
                // No option turns off what a preset has turned on.
                field.disabled = field.checked && !ruleWords.includes(field.name);
            } else if (field !== document.activeElement) {
                field.value = rules[field.name] ?? '';
            }
        }
    });
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @returns {field is HTMLInputElement & {type: 'checkbox'}}
 */
function isCheckbox(field) {
    return field.type === 'checkbox';
}
