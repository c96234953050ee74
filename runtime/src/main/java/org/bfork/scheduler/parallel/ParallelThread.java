package org.bfork.scheduler.parallel;

import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.ThreadObserver;
import org.jspecify.annotations.Nullable;

/** A thread under the parallel schedule, with what it keeps while it waits. It belongs to one queue at a time. */
final class ParallelThread implements ProgramThread {
    /** What it had written of a line when it was preempted. The ledger counts that. */
    byte @Nullable [] openPiece;
    /** The input that it has waited for. */
    ReadResult received = Nothing.NOT_YET;
    /** The depth-first time slice in which it last forked. */
    int forkedInSlice;

    private final ThreadState state;
    private final ThreadObserver observer;
    private final long number;

    ParallelThread(ThreadState state, ThreadObserver observer, long number) {
        this.state = state;
        this.observer = observer;
        this.number = number;
    }

    @Override
    public ThreadState state() {
        return state;
    }

    @Override
    public ThreadObserver observer() {
        return observer;
    }

    @Override
    public long number() {
        return number;
    }
}
