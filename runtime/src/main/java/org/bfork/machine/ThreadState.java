package org.bfork.machine;

import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;
import org.jspecify.annotations.Nullable;

/**
 * All that one thread is: a tape and a place in the program. One Java thread uses it at a time.
 *
 * <p>The tape's window changes only through this class, which pays for that with fuel.
 */
public final class ThreadState {
    /** What a thread takes besides its window. */
    private static final int OVERHEAD_BYTES = 512 + 2 * Tape.PADDING;
    /** Offsets up to this overflow nothing, and the largest window is only twice as wide. */
    private static final long MAX_DISTANCE = 1 << 30;
    private static final long[] NO_ITERATIONS = {};
    private static final byte[] NO_MARKS = {};

    /** It changes only in {@link #rollBackTo}. */
    public Tape tape;
    /** Room to write, lent by whoever runs the thread. The bytes before the position are written. */
    public Bytes output;
    /** Input that the thread may read without asking, lent likewise. */
    public Bytes input;
    /** The index of the next command. */
    public int pc;
    /** What is left of the slice, in units of {@link Fuel}. */
    public long fuel;
    /** How many more steps the thread may take, lent for a slice. */
    public long stepsLeft = Long.MAX_VALUE;
    /**
     * Under {@link Metering#ITERATIONS}: the iterations begun of each loop, by the row of its {@code [}. Lent too.
     */
    public long[] iterations = NO_ITERATIONS;
    /** Under {@link Metering#CHANGES}: the cells that no executor may change. */
    public @Nullable WatchedCells watched;
    /** Where machine code finds the thread, kept from one call to the next within a slice. */
    public long @Nullable [] frame;
    /** How many bytes the pointer had moved in a scan at which counting code has left. */
    public int scanned;
    /** Where the interpreter keeps the temporary of a macro. */
    public long temporary;
    /** Whether a {@code ,} with no input at hand may take that for the end, without asking. */
    public boolean inputHasEnded;
    /** Whether the next saturation is to be reported. */
    public boolean watchesSaturation;
    /** Whether the next clamp is to be reported. */
    public boolean watchesClamping;
    /** Whether this is a child that stands at its {@code Y}, and has yet to take its step to the right. */
    boolean newborn;

    public ThreadState(Dialect dialect) {
        this.tape = new Tape(dialect);
        this.output = new Bytes();
        this.input = new Bytes();
    }

    /** The same thread on a tape of its own. */
    public ThreadState(ThreadState original) {
        this.tape = new Tape(original.tape);
        this.output = original.output;
        this.input = original.input;
        this.pc = original.pc;
        this.fuel = original.fuel;
        this.watchesSaturation = original.watchesSaturation;
        this.watchesClamping = original.watchesClamping;
        this.newborn = original.newborn;
    }

    /** Takes the tape and the place of a copy that was made earlier, and that is given up. */
    public void rollBackTo(ThreadState copy) {
        tape = copy.tape;
        pc = copy.pc;
    }

    /** What the memory limit counts for this thread. */
    public long bytes() {
        return (long) OVERHEAD_BYTES + tape.bytes();
    }

    /** The next command that is the thread's own, since a child's step to the right belongs to its parent's fork. */
    public int nextOwnCommand() {
        return newborn ? pc + 1 : pc;
    }

    /** Notes iterations of the loop that opens at a row, if they are being counted. */
    public void countIterations(int row, long count) {
        if (iterations.length > 0) {
            iterations[row] += count;
        }
    }

    /** Whether the cell at an offset from the pointer is watched. */
    public boolean watches(int offset) {
        return watched != null && watched.includes(tape, offset);
    }

    /** As {@link WatchedCells#marksFor}; empty if no cell is watched. */
    public byte[] watchMarks() {
        return watched == null ? NO_MARKS : watched.marksFor(tape);
    }

    /** Whether a cell may saturate without the thread stopping for it. */
    public boolean saturatesFreely(Dialect dialect) {
        return !watchesSaturation && dialect.cellOverflow() == CellOverflow.SATURATE;
    }

    /** Likewise, whether a move that leaves the window in a direction may be clamped there, or roll over. */
    public boolean meetsEdgeFreely(Dialect dialect, int direction) {
        return dialect.tapeEdge() == TapeEdge.CLAMP
                // Where the pointer is clamped, every window starts at the first cell.
                ? !watchesClamping && (direction < 0 || tape.isWhole()) : tape.isRing() && tape.isWhole();
    }

    /** Takes an unsigned number of steps, or returns false if fewer are left. */
    public boolean takeSteps(long steps) {
        boolean affordable = Long.compareUnsigned(steps, stepsLeft) <= 0;
        stepsLeft -= affordable ? steps : 0;
        return affordable;
    }

    /**
     * The rule for cells: adds an amount so many times to the cell at an address, and wraps or saturates. Returns false
     * instead if the overflow is an error or has to be reported.
     */
    public boolean tryAdd(CellWidth width, int address, long amount, long times, Dialect dialect) {
        byte[] memory = tape.memory();
        long value = width.load(memory, address);
        if (dialect.cellOverflow() == CellOverflow.WRAP || width.fits(value, amount, times)) {
            width.store(memory, address, value + amount * times);
        } else if (saturatesFreely(dialect)) {
            width.store(memory, address, width.bound(amount));
        } else {
            return false;
        }
        return true;
    }

    /**
     * The rule for edges: the address at which a move from an address ends, clamped or rolled over if need be. It is -1
     * instead if the window has to grow first, or the edge is an error or has to be reported.
     */
    public int tryMove(CellWidth width, int address, int distance, Dialect dialect) {
        long target = address + ((long) distance << width.shift());
        if (target >= tape.start() && target < tape.end()) {
            return (int) target;
        }
        return meetsEdgeFreely(dialect, distance) ? tape.acrossEdge(address, distance) : -1;
    }

    /** Writes the cell at an address, in a {@link CellWidth#ofOutput}. Returns false instead if the buffer is full. */
    public boolean tryWrite(CellWidth unit, int address) {
        boolean fits = output.hasRemaining();
        if (fits) {
            output.put(unit, unit.load(tape.memory(), address));
        }
        return fits;
    }

    /** Reads into the cell at an address, or applies the rule for the end of input. Returns false if it has to ask. */
    public boolean tryRead(CellWidth unit, int address, Dialect dialect) {
        if (input.hasRemaining()) {
            tape.store(address, input.take(unit));
            return true;
        }
        if (inputHasEnded) {
            applyEndOfInput(address, dialect);
        }
        return inputHasEnded;
    }

    /**
     * Widens the window to hold these offsets from the pointer. Returns false if an edge or the budget is in the way.
     *
     * @param withSpare whether to take some more cells, so that optimised code does not have to leave for each
     */
    public boolean cover(int lowest, int highest, boolean withSpare, MemoryBudget budget) {
        if (tape.holds(lowest, highest)) {
            return true;
        }
        int moves = tape.moves();
        boolean covered = tape.cover(lowest, highest, withSpare, budget);
        payIfMoved(moves);
        return covered;
    }

    /** Sets a cell, by the index that users see. Returns false if there is no memory for it. */
    public boolean set(long cell, long value, MemoryBudget budget) {
        if (!reach(cell, budget)) {
            return false;
        }
        tape.set((int) tape.offsetOf(cell), value);
        return true;
    }

    /** Puts the pointer on a cell likewise. */
    public boolean moveTo(long cell, MemoryBudget budget) {
        if (!reach(cell, budget)) {
            return false;
        }
        tape.shift((int) tape.offsetOf(cell));
        return true;
    }

    /** Gives back the cells that the tape does not need. */
    public void trim(MemoryBudget budget) {
        int moves = tape.moves();
        int bytes = tape.bytes();
        tape.trim(budget);
        fuel -= (bytes - tape.bytes()) / Fuel.BYTES;
        payIfMoved(moves);
    }

    /** Carries out the parent's half of the {@code Y} that it stands at. The child's first step is the other half. */
    public ThreadState fork() {
        fuel -= tape.bytes() / Fuel.BYTES;
        ThreadState child = new ThreadState(this);
        child.newborn = true;
        tape.set(0);
        pc++;
        return child;
    }

    /** Carries out the {@code ,} that the thread stands at, given its value. */
    public void read(long value) {
        tape.set(value);
        pc++;
    }

    /** Likewise at the end of input. */
    public void readPastEnd(Dialect dialect) {
        applyEndOfInput(tape.address(), dialect);
        pc++;
    }

    private void applyEndOfInput(int address, Dialect dialect) {
        if (dialect.eof().isPresent()) {
            tape.store(address, dialect.eof().getAsLong());
        }
    }

    /** Fails only for what the tape needs, as a move does. */
    private boolean reach(long cell, MemoryBudget budget) {
        if (coverCell(cell, budget)) {
            return true;
        }
        trim(budget);
        return coverCell(cell, budget);
    }

    private boolean coverCell(long cell, MemoryBudget budget) {
        long offset = tape.offsetOf(cell);
        return offset >= -MAX_DISTANCE && offset <= MAX_DISTANCE && cover((int) offset, (int) offset, false, budget);
    }

    private void payIfMoved(int movesBefore) {
        if (tape.moves() != movesBefore) {
            fuel -= tape.memory().length / Fuel.BYTES;
        }
    }
}
