package org.bfork.scheduler;

import org.bfork.machine.Reports;
import org.bfork.model.Ending;
import org.bfork.model.Note;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.scheduler.Lockstep.Member;
import org.bfork.syntax.Commands;

/** A world with no run around it, which keeps the limits on threads and memory and calls the listeners itself. */
public abstract class StandaloneWorld implements Lockstep.World {
    private final RunOptions options;
    private final Reports reports;
    private final Notes notes;
    private Ledger ledger;

    protected StandaloneWorld(Commands commands, RunOptions options) {
        this.options = options;
        this.reports = new Reports(commands);
        this.notes = new Notes(options, reports);
        this.ledger = new Ledger(options.limits());
    }

    /** Between rounds: counts these threads against the limits, in place of those counted so far. */
    public void adopt(Lockstep lockstep) {
        ledger = new Ledger(options.limits());
        for (Member thread : lockstep.threads()) {
            notes.watch(thread.state());
            admitChild(thread);
        }
    }

    @Override
    public boolean reserve(long bytes) {
        return ledger.reserve(bytes, 1);
    }

    @Override
    public void admitChild(Member parent) {
        Ending limit = ledger.admit(Ledger.sizeOf(parent.state()), 1);
        if (limit != null) {
            throw overLimit(limit, parent);
        }
    }

    @Override
    public void retire(Member thread) {
        ledger.retire(Ledger.sizeOf(thread.state()));
    }

    @Override
    public void note(Note.Kind kind, Member thread) {
        notes.send(kind, thread.state().pc, Runnable::run);
    }

    @Override
    public void dump(Member thread) {
        options.dumpListener().accept(reports.dump(thread.state(), thread.number()));
    }

    @Override
    public RunException outOfMemory(Member thread) {
        return overLimit(Ending.MEMORY_LIMIT, thread);
    }

    protected void countReadPastEnd(Member thread) {
        if (notes.countReadPastEnd()) {
            note(Note.Kind.READ_PAST_END, thread);
        }
    }

    protected RunException failure(Ending ending, String cause, Member thread) {
        return reports.failure(ending, cause, thread.state(), thread.number());
    }

    private RunException overLimit(Ending limit, Member thread) {
        return failure(limit, ledger.describe(limit), thread);
    }
}
