package org.bfork.engine.bytecode;

import org.bfork.ir.Amounts;
import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** A thread while generated code runs it, and what that code calls. */
final class Frame {
    /** For {@link #sideExit}. */
    static final int RUNNING = -1;

    private static final int MAX_FUEL = 1 << 24;

    final byte[] tape;
    /** The addresses of the window's first cell and its last. */
    final int first;
    final int last;
    /** The last plus {@link Integer#MIN_VALUE}, to compare without a sign. */
    final int biasedLast;
    final boolean saturates;
    final boolean inputHasEnded;
    final byte[] watchMarks;
    int fuel;
    /** The base at the start of the last scan, in code that counts. */
    int scanStart;
    /** Where the code has left. Each method then returns at once. */
    int sideExit = RUNNING;
    /** The base when {@link OutOfFuel} was thrown. */
    int baseOutOfFuel;

    private final ThreadState state;
    private final Dialect dialect;
    private final MethodTable[] tables;
    private final int fuelTaken;
    private long stepsLeft;

    Frame(ThreadState state, Dialect dialect, MethodTable[] tables) {
        this.state = state;
        this.dialect = dialect;
        this.tables = tables;
        this.tape = state.tape.memory();
        this.first = state.tape.start();
        this.last = state.tape.end() - dialect.cellBits() / Byte.SIZE;
        this.biasedLast = last + Integer.MIN_VALUE;
        this.saturates = state.saturatesFreely(dialect);
        this.inputHasEnded = state.inputHasEnded;
        this.fuelTaken = (int) Math.min(state.fuel, MAX_FUEL);
        this.fuel = fuelTaken;
        this.stepsLeft = state.stepsLeft;
        this.watchMarks = state.watchMarks();
    }

    /** Runs any method of the code. Generated code calls this for those in another class. */
    int call(int method, int base, int resumePoint) {
        return tables[method / MethodTable.SIZE].call(method, this, tape, base, resumePoint);
    }

    /** Hands the thread back. */
    void leave(int base) {
        state.tape.setAddress(base);
        state.fuel -= fuelTaken - fuel;
        state.stepsLeft = stepsLeft;
        state.scanned = base - scanStart;
    }

    /** Takes an {@link Amounts amount}, or returns false. */
    boolean takeSteps(long steps) {
        long left = stepsLeft - steps;
        if ((left | steps) < 0) {
            return false;
        }
        stepsLeft = left;
        return true;
    }

    void addIterations(int row, long count) {
        state.iterations[row] += count;
    }

    /**
     * Leaves if the fuel is gone, unless the code is leaving anyway. That can happen in any loop, and HotSpot discards
     * a compiled method whenever one of its branches is first taken. So all loops share this branch, and need none
     * to return by.
     */
    void checkFuel(int base, int at) {
        if (fuel <= 0 && sideExit == RUNNING) {
            sideExit = at;
            baseOutOfFuel = base;
            throw OutOfFuel.INSTANCE;
        }
    }

    /** Returns false if there is no room. */
    boolean write(CellWidth unit, long value) {
        boolean fits = state.output.hasRemaining();
        if (fits) {
            state.output.put(unit, value);
        }
        return fits;
    }

    boolean canRead() {
        return state.input.hasRemaining();
    }

    long read(CellWidth unit) {
        return state.input.take(unit);
    }

    /** Whether the pointer may be clamped or roll over, in the direction of a move. */
    boolean meetsEdgeFreely(int distance) {
        return state.meetsEdgeFreely(dialect, distance);
    }

    /** How many bytes a move across such an edge goes. */
    int acrossEdge(int from, int distance) {
        return state.tape.acrossEdge(from, distance) - from;
    }

    void pay(int amount, int base, int at) {
        fuel -= amount;
        checkFuel(base, at);
    }

    /** Unwinds the generated methods. */
    @SuppressWarnings("serial")
    static final class OutOfFuel extends RuntimeException {
        @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, nor any other state.
        private static final OutOfFuel INSTANCE = new OutOfFuel();

        private OutOfFuel() {
            super(null, null, false, false);
        }
    }
}
