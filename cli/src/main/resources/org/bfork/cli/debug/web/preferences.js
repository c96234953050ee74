import {find} from './dom.js';

/** The theme and the choices in three menus, which the browser keeps over a reload. */
export function connectPreferences() {
    const root = document.documentElement;
    root.dataset.theme = localStorage.getItem('theme') ?? '';
    find('#theme', HTMLElement).addEventListener('click', () => {
        const present = root.dataset.theme || (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
        root.dataset.theme = present === 'dark' ? 'light' : 'dark';
        localStorage.setItem('theme', root.dataset.theme);
    });

    for (const menu of ['#speed', '#event', '#order'].map(id => find(id, HTMLSelectElement))) {
        menu.value = sessionStorage.getItem(menu.id) ?? menu.value;
        menu.addEventListener('change', () => sessionStorage.setItem(menu.id, menu.value));
    }
}
