import {announce, withdrawAlert} from './dom.js';

/** @import {Fields, Snapshot} from './protocol.js' */

const API = new URL('api', import.meta.url);
const POLL_MILLIS = 80;

/**
 * Whether the run is on its way somewhere, so that a snapshot is only a glimpse of it.
 * @param {Snapshot} snapshot
 */
export function isUnderWay({activity}) {
    return activity === 'running' || activity === 'replaying';
}

/** Talks to bfork, one call at a time, and hands each answer to all who show a part of it. */
export class Client {
    /** @type {Snapshot | undefined} */
    snapshot;
    /** Whether the last call found nobody there. */
    isCutOff = false;
    /** What each pane has room for, which goes out with every call. @type {(() => Fields)[]} */
    viewports = [];
    /** @type {() => string} */
    editorText = () => '';

    /** @type {((snapshot: Snapshot) => void)[]} */
    #listeners = [];
    /** @type {Promise<unknown>} */
    #queue = Promise.resolve();
    /** @type {Map<string, Fields>} */
    #waiting = new Map();
    #text = '';
    #revision = 0;
    #pollTimer = 0;

    constructor() {
        // The last keys before a reload may not have gone out yet.
        addEventListener('pagehide', () => {
            const edit = this.#takeEdit();
            if (edit) {
                fetch(API, {method: 'POST', body: this.#body(edit), keepalive: true});
            }
        });
        addEventListener('focus', () => this.look());
    }

    /** Whether the offsets in the snapshot are those of the editor's text. */
    get isInStep() {
        return this.snapshot?.revision === this.#revision && this.editorText() === this.#text;
    }

    /** @param {(snapshot: Snapshot) => void} listener */
    onSnapshot(listener) {
        this.#listeners.push(listener);
    }

    /**
     * Sends what has been typed, and then the call. Gives no answer if either has failed.
     * @param {Fields} fields
     */
    call(fields) {
        return this.#enqueue(() => fields);
    }

    /**
     * Takes the place of a call of the same kind that has not gone out yet.
     * @param {string} kind
     * @param {Fields} fields
     */
    callLatest(kind, fields) {
        if (!this.#waiting.has(kind)) {
            this.#enqueue(() => {
                const latest = this.#waiting.get(kind) ?? fields;
                this.#waiting.delete(kind);
                return latest;
            });
        }
        this.#waiting.set(kind, fields);
    }

    look() {
        this.callLatest('look', {do: 'look'});
    }

    /**
     * @param {() => Fields} take
     * @returns {Promise<Snapshot | undefined>}
     */
    #enqueue(take) {
        const answer = this.#queue.then(async () => {
            const fields = take();
            return await this.#sendEdit() ? this.#send({revision: this.#revision, ...fields}) : undefined;
        });
        this.#queue = answer.catch(reportError);
        return answer;
    }

    async #sendEdit() {
        const before = this.#text;
        const edit = this.#takeEdit();
        if (!edit) {
            return true;
        }
        const answer = await this.#send(edit);
        if (answer && !answer.refusal) {
            return true;
        }
        // Without an answer the edit is still to be sent. After a refusal bfork's text counts, and undo has ours.
        this.#text = before;
        this.#revision = answer ? 0 : Number(edit.revision);
        if (answer) {
            await this.#send({do: 'look'});
        }
        return false;
    }

    /** The one replacement that makes bfork's text the editor's, which from now on counts as made. */
    #takeEdit() {
        const [old, text] = [this.#text, this.editorText()];
        if (old === text || this.#revision === 0) {
            return undefined;
        }
        const shortest = Math.min(old.length, text.length);
        let from = 0;
        while (from < shortest && old[from] === text[from]) {
            from++;
        }
        let kept = 0;
        while (from + kept < shortest && old[old.length - 1 - kept] === text[text.length - 1 - kept]) {
            kept++;
        }
        this.#text = text;
        return {
            do: 'edit', revision: this.#revision++, from, to: old.length - kept,
            text: text.slice(from, text.length - kept),
        };
    }

    /** @param {Fields} fields */
    #body(fields) {
        return JSON.stringify(
            Object.assign({shownRevision: this.#revision}, ...this.viewports.map(viewport => viewport()), fields));
    }

    /** @param {Fields} fields */
    async #send(fields) {
        clearTimeout(this.#pollTimer);
        if (fields.do !== 'look' && !this.isCutOff) {
            withdrawAlert();
        }
        const start = performance.now();
        const snapshot = await this.#fetch(fields);
        if (!snapshot) {
            return undefined;
        }
        if (snapshot.text !== undefined) {
            this.#text = snapshot.text;
            this.#revision = snapshot.revision;
        }
        this.snapshot = snapshot;
        this.#listeners.forEach(listener => listener(snapshot));
        if (snapshot.refusal && !snapshot.refusal.fileHasChanged) {
            announce(snapshot.refusal.reason);
        }
        if (isUnderWay(snapshot)) {
            // Looking holds the program up, so it gets a small share of the time.
            this.#pollTimer = setTimeout(() => this.look(), Math.max(POLL_MILLIS, 2 * (performance.now() - start)));
        }
        return snapshot;
    }

    /**
     * @param {Fields} fields
     * @returns {Promise<Snapshot | undefined>}
     */
    async #fetch(fields) {
        try {
            const response = await fetch(API, {method: 'POST', body: this.#body(fields)});
            if (this.isCutOff && response.ok) {
                announce('bfork answers again.');
            }
            this.isCutOff = response.status === 403;
            if (response.ok) {
                return await response.json();
            }
            announce(await response.text());
        } catch {
            this.isCutOff = true;
            announce('bfork does not answer. Your text is still here: Save downloads it.', true);
        }
        return undefined;
    }
}
