package org.bfork.scheduler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bfork.machine.Budget;
import org.bfork.machine.Reports;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Note;
import org.bfork.model.RunException;
import org.bfork.syntax.Commands;

/**
 * The lockstep schedule: in each round every live thread runs one command, oldest first. It is a plain value that
 * one Java thread drives, so a debugger can copy it and replay it.
 */
public final class Lockstep {
    /** One live thread. The first has the number 1, and the parent 0. */
    public record Member(long number, long parent, ThreadState state, ThreadObserver observer) {
        /** The same thread on a tape of its own. */
        public Member copy() {
            return new Member(number, parent, new ThreadState(state), observer);
        }
    }

    /** What the threads act on. A method may throw, which leaves the thread at its command and the round unfinished. */
    public interface World extends Budget {
        /** The next byte of input, or -1 at its end. */
        int read(Member thread);

        void write(Member thread, byte value);

        /** The thread is about to fork. */
        void admitChild(Member parent);

        /** The thread has ended. */
        void retire(Member thread);

        void note(Note.Kind kind, Member thread);

        void dump(Member thread);

        /** The error for a tape that the budget does not let grow. */
        RunException outOfMemory(Member thread);
    }

    private final Commands commands;
    private final Stepper stepper;
    private final Reports reports;
    private final List<Member> threads = new ArrayList<>();
    private long started = 1;
    /** Within a round: who is next, and how many threads began it. */
    private int cursor;
    private int roundSize = 1;
    private boolean someEnded;
    /** Whether the youngest thread has yet to take the step that ends its parent's turn. */
    private boolean childIsDue;

    public Lockstep(Commands commands, ThreadState first, ThreadObserver observer) {
        this.commands = commands;
        this.stepper = new Stepper(commands);
        this.reports = new Reports(commands);
        threads.add(new Member(1, 0, first, observer));
    }

    /** A copy that goes on independently. It shares the observers. */
    public Lockstep(Lockstep original) {
        this.commands = original.commands;
        this.stepper = original.stepper;
        this.reports = original.reports;
        original.threads.forEach(thread -> threads.add(thread.copy()));
        this.started = original.started;
        this.cursor = original.cursor;
        this.roundSize = original.roundSize;
        this.someEnded = original.someEnded;
        this.childIsDue = original.childIsDue;
    }

    /** The live threads, oldest first. Within a round, those that have ended in it are still among them. */
    public List<Member> threads() {
        return Collections.unmodifiableList(threads);
    }

    public int size() {
        return threads.size();
    }

    public boolean isDone() {
        return threads.isEmpty();
    }

    public boolean hasEnded(Member thread) {
        return thread.state().pc > commands.size();
    }

    /** How many threads there have been, which is the number of the youngest. */
    public long started() {
        return started;
    }

    /** What the threads take, as the memory limit counts it. */
    public long bytes() {
        return threads.stream().mapToLong(thread -> Ledger.sizeOf(thread.state())).sum();
    }

    public boolean isBetweenRounds() {
        return cursor == 0 && !childIsDue;
    }

    /** The thread whose turn it is. */
    public Member next() {
        return childIsDue ? threads.getLast() : threads.get(cursor);
    }

    /**
     * Runs a round, or the rest of one that was cut short.
     *
     * @throws RunException if a thread fails
     */
    public void round(World world) {
        do {
            turn(world);
        } while (cursor > 0);
    }

    /**
     * Runs the command of the thread whose turn it is.
     *
     * @throws RunException if it fails; the next call tries the same command again
     */
    public void turn(World world) {
        Member thread = next();
        int pc = thread.state().pc;
        takeTurn(thread, world);
        thread.observer().stepped(pc);
        childIsDue = false;
        if (++cursor == roundSize) {
            if (someEnded) {
                threads.removeIf(this::hasEnded);
                someEnded = false;
            }
            cursor = 0;
            roundSize = threads.size();
        }
    }

    private void takeTurn(Member thread, World world) {
        Stop stop = stepper.step(thread.state(), world);
        while (stop != null && !serve(stop, thread, world)) {
            stop = stepper.step(thread.state(), world);
        }
    }

    /** Returns whether that was the thread's turn. */
    private boolean serve(Stop stop, Member thread, World world) {
        ThreadState state = thread.state();
        switch (stop) {
            case DONE -> end(thread, world);
            case FORK -> fork(thread, world);
            case INPUT -> state.read(world.read(thread), commands.dialect());
            // The threads have no buffers, so each byte comes here as it is written.
            case OUTPUT_FULL -> {
                world.write(thread, (byte) state.tape.get());
                state.pc++;
            }
            case DUMP -> {
                world.dump(thread);
                state.pc++;
            }
            case SATURATING -> {
                state.watchesSaturation = false;
                world.note(Note.Kind.CELL_SATURATED, thread);
            }
            case CLAMPING -> {
                state.watchesClamping = false;
                world.note(Note.Kind.POINTER_CLAMPED, thread);
            }
            case CELL_OVERFLOW -> throw reports.cellOverflow(state, thread.number());
            case OFF_TAPE -> throw reports.offTape(state, thread.number());
            case NO_MEMORY -> throw world.outOfMemory(thread);
            case SLICE -> throw new IllegalStateException("the stepper has no slices");
        }
        return stop != Stop.DUMP && stop != Stop.SATURATING && stop != Stop.CLAMPING;
    }

    private void fork(Member parent, World world) {
        int pc = parent.state().pc;
        world.admitChild(parent);
        if (commands.isInWord(pc)) {
            world.note(Note.Kind.FORK_IN_WORD, parent);
        }
        ThreadState state = parent.state().fork();
        Member child = new Member(++started, parent.number(), state, parent.observer().forked(pc));
        threads.add(child);
        // The child's step to the right belongs to the Y, not to its first round.
        childIsDue = true;
        takeTurn(child, world);
    }

    private void end(Member thread, World world) {
        if (commands.dialect().finalNewline()) {
            world.write(thread, (byte) '\n');
        }
        thread.state().pc++;
        someEnded = true;
        world.retire(thread);
    }
}
