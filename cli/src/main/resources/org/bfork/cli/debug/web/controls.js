import {isUnderWay} from './client.js';
import {announce, find} from './dom.js';
import {SHORTEST_FRAME_MILLIS, nextFrame} from './pace.js';

/** @import {Client} from './client.js' */
/** @import {Snapshot} from './protocol.js' */

const MAX_NOTCHES = 2000n;
const ACTIVITIES = {
    broken: 'Cannot run', paused: 'Paused', running: 'Running', replaying: 'Replaying', waiting: 'Waiting for input',
    ended: 'Ended',
};

/** The buttons that move the program, playing, and the slider. */
export class Controls {
    #client;
    #slider = find('#slider', HTMLInputElement);
    #speed = find('#speed', HTMLSelectElement);
    /** Stands for the playing that is under way. @type {{backwards: boolean} | undefined} */
    #playing;
    #isSliding = false;

    /** @param {Client} client */
    constructor(client) {
        this.#client = client;
        for (const button of moveButtons()) {
            button.addEventListener('click', () => this.move(button.dataset.move ?? ''));
        }
        find('#run', HTMLElement).addEventListener('click', () => this.runOrPause('resume'));
        find('#play', HTMLElement).addEventListener('click', ({shiftKey}) => this.playOrPause(shiftKey));
        find('#restart', HTMLElement).addEventListener('click', () => this.restart());
        find('#go-to-round', HTMLElement).addEventListener('submit', event => {
            event.preventDefault();
            this.#goToRound(find('#go-to-round input', HTMLInputElement));
        });
        this.#slider.addEventListener('input', () => this.#slide());
        this.#slider.addEventListener('pointerdown', () => { this.#isSliding = true; });
        for (const end of ['pointerup', 'pointercancel']) {
            addEventListener(end, () => { this.#isSliding = false; });
        }
        client.onSnapshot(snapshot => this.#show(snapshot));
    }

    get #isMoving() {
        return ['running', 'replaying', 'waiting'].includes(this.#client.snapshot?.activity ?? '');
    }

    /** @param {string} how */
    move(how) {
        this.#playing = undefined;
        const [event, isOwn] = find('#event', HTMLSelectElement).value.split(' ');
        const thread = isOwn && this.#client.snapshot?.run?.threads.followed;
        this.#client.call({do: 'move', how, ...how.endsWith('Event') ? {event, thread} : {}});
    }

    /** @param {'resume' | 'reverseResume'} how */
    async runOrPause(how) {
        if (this.#isMoving) {
            this.#pause();
            return;
        }
        if (how === 'resume') {
            await this.#restartIfEnded();
        }
        this.move(how);
    }

    /** @param {boolean} backwards */
    async playOrPause(backwards) {
        if (this.#playing) {
            this.#pause();
            return;
        }
        const playing = this.#playing = {backwards};
        if (!backwards) {
            await this.#restartIfEnded();
        }
        const session = this.#client.snapshot?.session;
        while (this.#playing === playing) {
            const {move, millis} =
                nextFrame(this.#speed.value, backwards, this.#client.snapshot, this.#client.editorText());
            const frame = delay(millis);
            await this.#client.call({do: 'move', ...move});
            await frame;
            while (this.#isMoving && this.#playing === playing && !this.#client.isCutOff) {
                await delay(SHORTEST_FRAME_MILLIS);
            }
            const now = this.#client.snapshot;
            const goesOn = now?.activity === 'paused' && now.session === session && !now.status.isCutShort
                && !now.run?.isAtStart && !this.#client.isCutOff;
            if (!goesOn && this.#playing === playing) {
                this.#playing = undefined;
                this.#client.look();
            }
        }
    }

    restart() {
        this.#playing = undefined;
        this.#client.call({do: 'restart'});
    }

    /** @param {number} notches */
    changeSpeed(notches) {
        this.#speed.selectedIndex = Math.max(0, Math.min(this.#speed.length - 1, this.#speed.selectedIndex + notches));
        this.#speed.dispatchEvent(new Event('change'));
    }

    #pause() {
        // A frame of playing backwards is left to finish, since halfway it is at some much earlier round.
        const isInFrame = this.#playing?.backwards;
        this.#playing = undefined;
        this.#client.call({do: isInFrame ? 'look' : 'pause'});
    }

    /** The answer that counts is the one after what has just been typed. */
    async #restartIfEnded() {
        if ((await this.#client.call({do: 'look'}))?.activity === 'ended') {
            await this.#client.call({do: 'restart'});
        }
    }

    /** @param {HTMLInputElement} field */
    #goToRound(field) {
        // As the counter writes it.
        const amount = field.value.replace(/[, ]/g, '');
        if (!/^\d{1,18}$/.test(amount)) {
            announce(`A round is a whole number of up to 18 digits, not '${field.value}'.`);
            return;
        }
        this.#playing = undefined;
        this.#client.call({do: 'move', how: 'goToRound', amount});
        field.value = '';
        field.blur();
    }

    #slide() {
        const furthest = BigInt(this.#client.snapshot?.run?.furthestRound ?? 0);
        const notches = BigInt(this.#slider.max);
        const round = (BigInt(this.#slider.value) * furthest + notches - 1n) / notches;
        this.#playing = undefined;
        this.#client.callLatest('slide', {do: 'move', how: 'toRound', amount: String(round)});
    }

    /** @param {Snapshot} snapshot */
    #show(snapshot) {
        const {run, activity, status} = snapshot;
        for (const button of moveButtons()) {
            const how = button.dataset.move ?? '';
            const isAtLimit = how.startsWith('reverse') ? run?.isAtStart : activity === 'ended';
            button.ariaDisabled = String(!run || isAtLimit || (/finish/i.test(how) && !run.isInLoop));
        }
        find('#run', HTMLElement).ariaDisabled = find('#play', HTMLElement).ariaDisabled = String(!run);
        relabel('#run', this.#isMoving && !this.#playing ? 'Pause' : 'Run');
        relabel('#play', this.#playing ? 'Pause' : 'Play');
        const label = find('#activity', HTMLElement);
        const isPlaying = this.#playing && activity !== 'waiting' && activity !== 'ended';
        const hasFailed = status.remarks.some(remark => remark.kind === 'error');
        label.textContent = hasFailed ? 'Stopped by an error' : isPlaying ? 'Playing' : ACTIVITIES[activity];
        label.dataset.is = hasFailed ? 'broken' : activity;

        const [round, furthest] = [BigInt(run?.round ?? 0), BigInt(run?.furthestRound ?? 0)];
        const text = `round ${round.toLocaleString('en')} of ${furthest.toLocaleString('en')}`;
        const counter = find('#round', HTMLElement);
        counter.textContent = this.#slider.ariaValueText = text;
        // The slider must keep its length while it is dragged.
        counter.style.width = `${2 * furthest.toLocaleString('en').length + 9}ch`;
        if (!this.#isSliding && !(isUnderWay(snapshot) && document.activeElement === this.#slider)) {
            const notches = furthest < MAX_NOTCHES ? furthest : MAX_NOTCHES;
            this.#slider.max = String(notches);
            this.#slider.value = String(furthest === 0n ? 0 : round * notches / furthest);
        }
    }
}

function moveButtons() {
    return [...document.querySelectorAll('button')].filter(button => button.dataset.move);
}

/**
 * @param {string} selector
 * @param {string} label
 */
function relabel(selector, label) {
    const text = find(`${selector} span`, HTMLElement);
    if (text.textContent !== label) {
        text.textContent = label;
        find(`${selector} use`, SVGElement).setAttribute('href', `#i-${label.toLowerCase()}`);
    }
}

/** @param {number} millis */
function delay(millis) {
    return new Promise(resolve => setTimeout(resolve, millis));
}
