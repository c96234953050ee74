import {announce, find} from './dom.js';

/** @import {Client} from './client.js' */

const POLL_MILLIS = 1000;
/** @type {Record<string, string>} */
const NOTICES = {
    CHANGED: 'The file has changed on disk, and there are edits here too.',
    REMOVED: 'The file is no longer on disk.',
    UNREADABLE: 'The file on disk cannot be read any more.',
};

/**
 * Has bfork look at the file while the page is in view. bfork loads a change unless edits would be lost, and then the
 * page asks.
 * @param {Client} client
 */
export function connectDisk(client) {
    const notice = find('#disk', HTMLElement);
    const load = find('#disk [value=reload]', HTMLElement);
    const save = find('#disk [value=save]', HTMLElement);
    load.addEventListener('click', () => client.call({do: 'reload'}));
    save.addEventListener('click', () => client.call({do: 'save', overwrite: true}));
    setInterval(() => {
        if (client.snapshot?.hasFile && !client.isCutOff && !document.hidden) {
            client.look();
        }
    }, POLL_MILLIS);

    let isFirst = true;
    client.onSnapshot(({disk, name, text, isUnsaved}) => {
        const words = NOTICES[disk ?? ''] ?? '';
        const paragraph = find('#disk p', HTMLElement);
        if (paragraph.textContent !== words) {
            paragraph.textContent = words;
        }
        notice.hidden = !words;
        load.hidden = disk !== 'CHANGED';
        save.hidden = disk === 'UNREADABLE';
        if (!isFirst && text !== undefined && disk === 'SAME' && !isUnsaved) {
            announce(`Loaded ${name} as it is on disk.`);
        }
        isFirst = false;
    });
}
