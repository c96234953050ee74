import {find} from './dom.js';

/** The theme, the speed and the order of the output, which the browser keeps over a reload. */
export function connectPreferences() {
    const root = document.documentElement;
    root.dataset.theme = localStorage.getItem('theme') ?? '';
    find('#theme', HTMLElement).addEventListener('click', () => {
        const present = root.dataset.theme || (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
        root.dataset.theme = present === 'dark' ? 'light' : 'dark';
        localStorage.setItem('theme', root.dataset.theme);
    });

    const speed = find('#speed', HTMLSelectElement);
    speed.value = sessionStorage.getItem('speed') ?? speed.value;
    speed.addEventListener('change', () => sessionStorage.setItem('speed', speed.value));

    const grouping = find('#grouping input', HTMLInputElement);
    grouping.checked = sessionStorage.getItem('grouping') === 'true';
    grouping.addEventListener('change', () => sessionStorage.setItem('grouping', String(grouping.checked)));
}
