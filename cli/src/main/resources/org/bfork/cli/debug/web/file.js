import {announce, ask, find, make} from './dom.js';

/** @import {Client} from './client.js' */
/** @import {Editor} from './editor.js' */

/**
 * The file's name, saving, and the menu of examples.
 * @param {Client} client
 * @param {Editor} editor
 */
export function connectFile(client, editor) {
    const examples = find('#examples', HTMLSelectElement);
    examples.addEventListener('change', async () => {
        const name = examples.value;
        const isEdited = (await client.call({do: 'look'}))?.isUnsaved;
        if (name && (!isEdited || await ask(find('#replace', HTMLDialogElement)))) {
            await client.call({do: 'example', name});
        }
    });
    examples.addEventListener('blur', () => { examples.value = ''; });
    find('#save', HTMLElement).addEventListener('click', () =>
        client.snapshot?.hasFile && !client.isCutOff
            ? save(client, client.snapshot.disk === 'REMOVED' || undefined) : download(editor.text));

    client.onSnapshot(snapshot => {
        const isUnsaved = snapshot.hasFile && snapshot.isUnsaved;
        document.title = `${isUnsaved ? '• ' : ''}${snapshot.name} · bfork`;
        find('#name', HTMLElement).textContent = snapshot.name;
        find('#unsaved', HTMLElement).textContent = snapshot.disk === 'NEW' ? 'new file' : isUnsaved ? 'edited' : '';
        find('#save', HTMLElement).textContent = snapshot.hasFile ? 'Save' : 'Download';
        examples.hidden = snapshot.examples.length === 0;
        if (examples.length === 1) {
            examples.append(...snapshot.examples.map(name => new Option(name)));
        }
    });
}

/**
 * @param {Client} client
 * @param {true | undefined} overwrite
 */
async function save(client, overwrite) {
    const answer = await client.call({do: 'save', overwrite});
    if (answer?.refusal?.fileHasChanged) {
        const choice = await ask(find('#conflict', HTMLDialogElement));
        if (choice === 'overwrite') {
            await save(client, true);
        } else if (choice === 'reload') {
            await client.call({do: 'reload'});
        }
    } else if (answer && !answer.refusal) {
        announce(`Saved ${answer.name}`);
    }
}

/** @param {string} text */
function download(text) {
    const link = make('a', '');
    link.href = URL.createObjectURL(new Blob([text], {type: 'text/plain'}));
    link.download = 'program.bf';
    link.click();
    URL.revokeObjectURL(link.href);
}
