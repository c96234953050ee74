package org.bfork.scheduler.lockstep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Executor;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.RunException;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.ThreadContext;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Commands;

/**
 * A run in rounds: in each, every live thread runs one command, oldest first. It is a plain value that one Java thread
 * drives, so a debugger can copy it and replay it.
 */
public final class Lockstep {
    /** One live thread. The first has the number 1, and the parent 0. */
    public record Member(long number, long parent, ThreadState state, ThreadObserver observer)
            implements ProgramThread {
        /** The same thread on a tape of its own. */
        Member copy() {
            return new Member(number, parent, new ThreadState(state), observer);
        }
    }

    /** The threads' input and output. A method may throw, which leaves the thread at its command. */
    public interface Io {
        /** The next byte of input, or -1 at its end. */
        int read();

        void write(Member thread, byte value);

        /** Has an event run in order with the output. */
        void report(Runnable event);
    }

    private final Commands commands;
    private final Stepper stepper;
    private final StopHandler stops;
    private final Ledger ledger;
    private final List<Member> threads = new ArrayList<>();
    private long stepsLeft;
    /** Within a round: who is next, and how many threads began it. */
    private int cursor;
    private int roundSize = 1;
    private boolean someEnded;
    /** Whether the youngest thread has yet to take the step that ends its parent's turn. */
    private boolean childIsDue;

    /**
     * Stands before the first round, and may take so many steps.
     *
     * @throws RunException if the capacity leaves no room for a thread
     */
    public Lockstep(Commands commands, StopHandler stops, Capacity capacity, long steps, ThreadState first,
            ThreadObserver observer) {
        this.stepsLeft = steps;
        this.commands = commands;
        this.stepper = new Stepper(commands);
        this.stops = stops;
        this.ledger = new Ledger(capacity);
        ledger.admitFirst(first.bytes());
        threads.add(new Member(1, 0, first, observer));
    }

    /** A copy that goes on independently. It shares the observers. */
    public Lockstep(Lockstep original) {
        this.commands = original.commands;
        this.stepper = original.stepper;
        this.stops = new StopHandler(original.stops);
        this.ledger = new Ledger(original.ledger);
        original.threads.forEach(thread -> threads.add(thread.copy()));
        this.stepsLeft = original.stepsLeft;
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

    /** What counts the threads and their memory. */
    public Ledger ledger() {
        return ledger;
    }

    public long stepsLeft() {
        return stepsLeft;
    }

    public boolean isBetweenRounds() {
        return cursor == 0 && !childIsDue;
    }

    /** The thread whose turn it is. */
    public Member next() {
        return childIsDue ? threads.getLast() : threads.get(cursor);
    }

    /**
     * Runs the command of the thread whose turn it is, and returns the fuel that it took.
     *
     * @throws RunException if it fails; the next call tries the same command again
     */
    public long turn(Io io) {
        long fuel = childIsDue ? 0 : step(next(), io);
        if (childIsDue) {
            // The child's step to the right belongs to the Y, not to its first round.
            fuel += step(next(), io);
            childIsDue = false;
        }
        if (++cursor == roundSize) {
            if (someEnded) {
                threads.removeIf(this::hasEnded);
                someEnded = false;
            }
            cursor = 0;
            roundSize = threads.size();
        }
        return fuel;
    }

    /** Whether there is one thread, between two rounds. Each of its steps is then a round. */
    public boolean isAlone() {
        return threads.size() == 1 && isBetweenRounds();
    }

    /**
     * Runs a thread that {@link #isAlone()} at full speed, for a slice or up to its next stop, which is left to
     * {@link #turn}. Returns the fuel that it took.
     *
     * @param mostSteps holds only if the executor counts them
     */
    public long runAlone(Executor executor, long fuel, long mostSteps) {
        ThreadState state = next().state();
        long lent = Math.min(stepsLeft, mostSteps);
        state.fuel = fuel;
        state.stepsLeft = lent;
        try {
            executor.run(state, ledger);
        } finally {
            stepsLeft -= lent - state.stepsLeft;
        }
        return fuel - state.fuel;
    }

    private long step(Member thread, Io io) {
        ThreadState state = thread.state();
        int pc = state.pc;
        state.fuel = 0;
        state.stepsLeft = stepsLeft;
        Stop stop = stepper.step(state, ledger);
        while (stop != null && !stops.serve(stop, new Context(thread, io))) {
            stop = stepper.step(state, ledger);
        }
        stepsLeft = state.stepsLeft;
        thread.observer().stepped(pc);
        return 1 - state.fuel;
    }

    private final class Context implements ThreadContext {
        private final Member thread;
        private final Io io;

        Context(Member thread, Io io) {
            this.thread = thread;
            this.io = io;
        }

        @Override
        public Member thread() {
            return thread;
        }

        @Override
        public Ledger ledger() {
            return ledger;
        }

        @Override
        public int read() {
            return io.read();
        }

        /** A debugger asks its input again after an edit. */
        @Override
        public boolean inputStaysEnded() {
            return false;
        }

        @Override
        public void write(byte value) {
            io.write(thread, value);
        }

        @Override
        public void report(Runnable event) {
            io.report(event);
        }

        @Override
        public void fork(ThreadState child, ThreadObserver observer) {
            threads.add(new Member(ledger.nextNumber(), thread.number(), child, observer));
            childIsDue = true;
        }

        @Override
        public void end() {
            thread.state().pc++;
            someEnded = true;
        }
    }
}
