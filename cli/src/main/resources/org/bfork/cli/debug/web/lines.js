/** Goes between offsets in a text and the editor's rows and columns, which count from 0. */
export class Lines {
    #starts = [0];
    #text;

    /** @param {string} text */
    constructor(text) {
        this.#text = text;
        for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            this.#starts.push(end + 1);
        }
    }

    get longest() {
        return this.#starts.reduce((most, start, row) => Math.max(most, this.start(row + 1) - start), 0);
    }

    /** @param {number} row */
    start(row) {
        return this.#starts[row] ?? this.#text.length;
    }

    /** @param {number} offset */
    position(offset) {
        let low = 0;
        let high = this.#starts.length - 1;
        while (low < high) {
            const middle = (low + high + 1) >>> 1;
            [low, high] = this.start(middle) <= offset ? [middle, high] : [low, middle - 1];
        }
        return {row: low, column: offset - this.start(low)};
    }

    /**
     * As messages give it.
     * @param {number} offset
     */
    name(offset) {
        const {row, column} = this.position(offset);
        return offset >= this.#text.length ? 'the end' : `${row + 1}:${column + 1}`;
    }
}
