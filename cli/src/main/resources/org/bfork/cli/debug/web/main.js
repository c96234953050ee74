import {Client} from './client.js';
import {Controls} from './controls.js';
import {connectDisk} from './disk.js';
import {Editor} from './editor.js';
import {connectFile} from './file.js';
import {connectInput} from './input.js';
import {connectKeys} from './keys.js';
import {connectLegend} from './legend.js';
import {OutputPane} from './output.js';
import {connectPreferences} from './preferences.js';
import {connectRemarks} from './remarks.js';
import {connectRules} from './rules.js';
import {connectSplitters} from './splitters.js';
import {ThreadList} from './threads.js';
import {connectTraps} from './traps.js';

connectPreferences();
connectSplitters();

const client = new Client();
// The editor hears of a snapshot first, since the others name places in its text.
const editor = new Editor(client);
// These take room from the threads, which then scroll to the one that is followed.
connectRemarks(client, editor);
new OutputPane(client);
new ThreadList(client, editor);
connectKeys(new Controls(client), editor);
connectLegend(client, editor);
connectTraps(client, editor);
connectInput(client);
connectRules(client);
connectFile(client, editor);
connectDisk(client);
client.look();
