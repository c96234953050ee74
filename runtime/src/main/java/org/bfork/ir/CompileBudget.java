package org.bfork.ir;

import java.util.concurrent.CancellationException;

/**
 * What making one version of a program may take, from commands to machine code.
 *
 * <p>Lowering pays for each row of commands, which covers every stage that handles an operation once. Each row also
 * earns a fixed amount of work and growth. Whatever can take more than linear time or space spends from those, and
 * leaves the code as it is when it is refused. One thread spends, and any may cancel.
 */
public final class CompileBudget {
    private static final int MIN_ROWS = 1 << 17;
    private static final int MAX_ROWS = 1 << 20;
    /** A row can take some hundred bytes, so this keeps memory to a small multiple of the source. */
    private static final int COMMANDS_PER_ROW = 32;
    /** Leaves most of a small heap to the runs. */
    private static final int HEAP_PER_ROW = 4096;
    private static final long FIRST_WORK = 1 << 20;
    private static final long WORK_PER_ROW = 64;
    private static final long FIRST_GROWTH = 1 << 14;

    private int rows;
    private int rowsTaken;
    private long work = FIRST_WORK;
    private long growth = FIRST_GROWTH;
    private volatile boolean cancelled;

    /** For a program of so many commands. */
    public CompileBudget(int commands) {
        this.rows = rowsFor(commands);
    }

    /** The most rows that a version of a program of so many commands covers. */
    public static int rowsFor(int commands) {
        long fitting = Math.min(MAX_ROWS, Runtime.getRuntime().maxMemory() / HEAP_PER_ROW);
        return (int) Math.min(fitting, MIN_ROWS + commands / COMMANDS_PER_ROW);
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

    /** Whether it covers no more rows, or has been cancelled. Another thread may get a stale answer. */
    public boolean isSpent() {
        return rows <= 0 || cancelled;
    }

    public boolean hasRows() {
        checkCancelled();
        return rows > 0;
    }

    public void takeRows(int count) {
        rows -= count;
        rowsTaken += count;
        work += count * WORK_PER_ROW;
        growth += count;
    }

    /** Another thread may get a stale answer. */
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
