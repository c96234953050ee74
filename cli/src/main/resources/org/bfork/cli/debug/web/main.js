import {Client} from './client.js';
import {Controls} from './controls.js';
import {find} from './dom.js';
import {Editor} from './editor.js';
import {connectFile} from './file.js';
import {connectInput} from './input.js';
import {connectKeys} from './keys.js';
import {OutputPane} from './output.js';
import {connectRemarks} from './remarks.js';
import {connectRules} from './rules.js';
import {ThreadList} from './threads.js';
import {connectTraps} from './traps.js';

const root = document.documentElement;
root.dataset.theme = localStorage.getItem('theme') ?? '';
find('#theme', HTMLElement).addEventListener('click', () => {
    const present = root.dataset.theme || (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
    root.dataset.theme = present === 'dark' ? 'light' : 'dark';
    localStorage.setItem('theme', root.dataset.theme);
});

const client = new Client();
// The editor hears of a snapshot first, since the others name places in its text.
const editor = new Editor(client);
new ThreadList(client, editor);
new OutputPane(client);
connectKeys(new Controls(client), editor);
connectRemarks(client, editor);
connectTraps(client, editor);
connectInput(client);
connectRules(client);
connectFile(client, editor);
client.look();
