package org.bfork.examples;

/** Writes commands that work on numbered cells. It knows where the pointer is, so that its callers need not. */
final class Assembler {
    private final Listing listing;
    private int pointer;
    private int allocated;

    Assembler(Listing listing) {
        this.listing = listing;
    }

    /** Returns the first of so many cells that nothing else uses. */
    int allocate(int cells) {
        allocated += cells;
        return allocated - cells;
    }

    void add(int cell, int amount) {
        if (amount != 0) {
            at(cell, (amount > 0 ? "+" : "-").repeat(Math.abs(amount)));
        }
    }

    void clear(int cell) {
        at(cell, "[-]");
    }

    void write(int cell) {
        at(cell, ".");
    }

    void whileNonZero(int cell, Runnable body) {
        at(cell, "[");
        body.run();
        at(cell, "]");
    }

    /** Runs the body as often as the cell says, and leaves the cell 0. */
    void countDown(int cell, Runnable body) {
        whileNonZero(cell, () -> {
            add(cell, -1);
            body.run();
        });
    }

    /** Adds a cell to each target, and leaves it 0. */
    void move(int cell, int... targets) {
        countDown(cell, () -> {
            for (int target : targets) {
                add(target, 1);
            }
        });
    }

    /** Runs the body once unless the cell is 0, and leaves the cell 0. */
    void ifNonZero(int cell, Runnable body) {
        whileNonZero(cell, () -> {
            clear(cell);
            body.run();
        });
    }

    /** Runs the body once if the cell is 0, and keeps the cell. The two cells to its right must be 0. */
    void ifZero(int cell, Runnable body) {
        at(cell, ">+<[>-]>[-<");
        body.run();
        at(cell, ">>]<<");
    }

    /** Forks, and runs the body in the child alone. The cell and the one to its right must be 0. */
    void inChild(int cell, Runnable body) {
        at(cell, "Y[-<");
        body.run();
        at(cell, "]");
    }

    private void at(int cell, String commands) {
        listing.commands((cell > pointer ? ">" : "<").repeat(Math.abs(cell - pointer)) + commands);
        pointer = cell;
    }
}
