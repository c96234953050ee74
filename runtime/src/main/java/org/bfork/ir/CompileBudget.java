package org.bfork.ir;

import java.util.concurrent.CancellationException;

/**
 * What making one piece of code may take, from commands to machine code.
 *
 * <p>Translation pays for each row of commands, which covers every stage that handles an operation once. Each row also
 * earns a fixed amount of work and growth. Whatever can take more than linear time or space spends from those, and
 * leaves the code as it is when it is refused. One thread spends, and any may cancel.
 */
public final class CompileBudget {
    /** A row can take some hundred bytes while it is compiled. This leaves most of a small heap to the runs. */
    private static final int HEAP_PER_ROW = 4096;
    private static final long FIRST_WORK = 1 << 20;
    private static final long WORK_PER_ROW = 64;
    private static final long FIRST_GROWTH = 1 << 14;

    private final int rows;
    private int rowsTaken;
    private long work = FIRST_WORK;
    private long growth = FIRST_GROWTH;
    private volatile boolean cancelled;

    /** For so many rows, which should {@link #fitting fit the heap}. */
    public CompileBudget(int rows) {
        this.rows = rows;
    }

    /** So many rows, or fewer in a small heap. */
    public static int fitting(int rows) {
        return (int) Math.min(rows, Runtime.getRuntime().maxMemory() / HEAP_PER_ROW);
    }

    /** Makes the next use of the budget throw {@link CancellationException}. */
    public void cancel() {
        cancelled = true;
    }

    /** For the stages whose work is paid for already. */
    public void checkCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    public boolean hasRows() {
        checkCancelled();
        return rowsTaken < rows;
    }

    /** Code of fewer rows is finished once it is begun, beyond the budget if need be. */
    public boolean mayCut(int length) {
        return length > rows / 2;
    }

    public void takeRows(int count) {
        rowsTaken += count;
        work += count * WORK_PER_ROW;
        growth += count;
    }

    public int rowsTaken() {
        return rowsTaken;
    }

    /** Takes time for about so many looks at a cell, or returns false. */
    public boolean spend(long amount) {
        checkCancelled();
        if (amount > work) {
            return false;
        }
        work -= amount;
        return true;
    }

    /** Takes room for more operations, of this {@link Block#weight()}, or returns false. */
    public boolean grow(long weight) {
        if (weight > growth) {
            return false;
        }
        growth -= weight;
        return true;
    }
}
