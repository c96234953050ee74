package org.bfork.inspect.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.ThreadState;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.scheduler.Lockstep;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Commands;

/**
 * A lockstep run that can go back. Only input and edits come from outside, and both are kept, so a replay from a
 * checkpoint arrives at exactly the moment that was.
 */
final class Timeline {
    private static final int MAX_HISTORY_BYTES = 256 << 20;
    /** The program may take a third of the heap, and twice that while a tape grows. */
    private static final int HEAP_SHARE = 12;

    private final Commands commands;
    private final InputLog input;
    private final Recorder world;
    private final Checkpoints checkpoints;
    private final List<Edit> edits = new ArrayList<>();
    private Moment now;
    private boolean replaying;

    /** Throws {@link RunException} if the limits leave no room for a thread. */
    Timeline(Commands commands, RunOptions options, InputStream in, OutputStream out) {
        int historyBytes = (int) Math.min(MAX_HISTORY_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
        this.commands = commands;
        this.input = new InputLog(in, historyBytes);
        this.now = new Moment(new Lockstep(commands, new ThreadState(commands.dialect()), ThreadObserver.NONE));
        this.checkpoints = new Checkpoints(now, historyBytes);
        this.world = new Recorder(options, out);
        world.adopt(now.lockstep);
    }

    Moment now() {
        return now;
    }

    void startClock() {
        world.startClock();
    }

    /** Runs one command, or throws {@link RunException} and leaves it to be tried again. */
    void turn() {
        try {
            if (now.lockstep.isBetweenRounds()) {
                world.pass(now.lockstep.size());
                checkpoints.offer(now, input.position());
            }
            now.lockstep.turn(world);
        } catch (OutOfMemoryError e) {
            throw StreamWorld.heapIsFull(e);
        }
        now.turns++;
        if (now.lockstep.isBetweenRounds()) {
            now.rounds++;
        }
    }

    /** Sets a cell of a live thread. Returns false if there is no memory for it. */
    boolean set(long thread, long cell, long value) {
        Edit edit = new Edit(now.turns, now.roundsBegun(), thread, cell, value);
        if (!apply(edit)) {
            return false;
        }
        edits.add(edit);
        return true;
    }

    /**
     * Goes back to the end of a round, and forgets the edits made since.
     *
     * @throws RunException if it is interrupted, at a round before that one
     */
    void rewind(long round) {
        Checkpoints.Checkpoint checkpoint = checkpoints.rewind(round);
        edits.removeIf(edit -> edit.round() > round);
        now = new Moment(checkpoint.moment());
        input.seek(checkpoint.inputPosition());
        world.adopt(now.lockstep);
        world.setWritten(now.output.total());
        replaying = true;
        try {
            applyDueEdits();
            while (now.rounds < round) {
                turn();
                applyDueEdits();
            }
        } finally {
            replaying = false;
            edits.subList(now.edits, edits.size()).clear();
        }
    }

    /** Goes back to before the first command and the first edit. */
    void restart() {
        edits.clear();
        rewind(0);
    }

    void forgetUnreadInput() {
        input.forgetUnread();
    }

    private void applyDueEdits() {
        while (now.edits < edits.size() && edits.get(now.edits).turn() == now.turns) {
            if (!apply(edits.get(now.edits))) {
                throw new IllegalStateException("the replay has left the recorded run");
            }
        }
    }

    private boolean apply(Edit edit) {
        boolean made = edit.applyTo(now.thread(edit.thread()).orElseThrow().state().tape, commands.dialect(), world);
        if (made) {
            now.edits++;
        }
        return made;
    }

    /** Keeps the output, and repeats nothing to the user during a replay. */
    private final class Recorder extends StreamWorld {
        Recorder(RunOptions options, OutputStream out) {
            super(commands, options, input, out);
        }

        @Override
        public void write(Lockstep.Member thread, byte value) {
            if (replaying) {
                setWritten(now.output.total() + 1);
            } else {
                super.write(thread, value);
            }
            now.output.add(value);
        }

        @Override
        public void dump(Lockstep.Member thread) {
            // A # is a breakpoint here, which the thread is now leaving.
        }

        @Override
        protected void countReadPastEnd(Lockstep.Member thread) {
            if (!replaying) {
                super.countReadPastEnd(thread);
            }
        }

        @Override
        boolean isTimed() {
            return !replaying;
        }
    }
}
