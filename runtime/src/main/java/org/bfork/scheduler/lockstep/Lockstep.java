package org.bfork.scheduler.lockstep;

import java.util.List;
import java.util.Optional;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.RunException;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.ThreadContext;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * A run in rounds: in each, every live thread runs one command, oldest first. It is a plain value that one Java thread
 * drives, so a debugger can copy it and replay it.
 *
 * <p>Threads share only input, output and the limits, so this is a discrete-event simulation. At its turn a thread may
 * run ahead in compiled code, up to a command that touches one of those. If that takes 1,000 steps, it sleeps through
 * 1,000 rounds, and runs the command in the next. Rounds in which all threads sleep are skipped. To look at every
 * thread in one round, {@link #recall()} those that are ahead, and let them catch up.
 */
public final class Lockstep {
    /** The threads' input and output. A method may throw, which leaves the thread at its command. */
    public interface Io {
        /** The next byte of input, or -1 at its end. */
        int read();

        void write(LockstepThread thread, byte value);

        /** Has an event run in order with the output. */
        void report(Runnable event);
    }

    private final Commands commands;
    private final Stepper stepper;
    private final StopHandler stops;
    private final Ledger ledger;
    private final RoundQueue queue;
    private final Lookahead lookahead;
    private final long stepsAllowed;
    /** Threads that sleep pay for their step as a round ends. */
    private long stepsLeft;
    private boolean isReady = true;
    /** Whether the next thread has begun its turn, so that older threads that sleep have had theirs. */
    private boolean isInTurn;
    /** Whether the youngest thread has yet to take the step that ends its parent's turn. */
    private boolean childIsDue;

    /**
     * Stands before the first round, and may take so many steps.
     *
     * @param executor counts at least what {@link Metering#ofLockstep} asks for
     * @throws RunException if the capacity leaves no room for a thread
     */
    public Lockstep(Commands commands, Executor executor, StopHandler stops, Capacity capacity, long steps,
            ThreadState first, ThreadObserver observer) {
        this.commands = commands;
        this.stepper = new Stepper(commands);
        this.stops = stops;
        this.ledger = new Ledger(capacity);
        this.queue = new RoundQueue(LockstepThread.first(first, observer));
        this.lookahead = new Lookahead(executor, capacity);
        this.stepsAllowed = steps;
        this.stepsLeft = steps;
        ledger.admitFirst(first.bytes());
    }

    /** A copy that goes on independently. It shares the observers. Threads that were ahead are behind in it. */
    public Lockstep(Lockstep original) {
        this.commands = original.commands;
        this.stepper = original.stepper;
        this.stops = new StopHandler(original.stops);
        this.ledger = new Ledger(original.ledger);
        this.queue = new RoundQueue(original.queue);
        this.lookahead = new Lookahead(original.lookahead.plain(), ledger.capacity());
        this.stepsAllowed = original.stepsAllowed;
        this.stepsLeft = original.stepsLeft;
        this.isInTurn = original.isInTurn;
        this.childIsDue = original.childIsDue;
        queue.all().forEach(lookahead::noteIfBehind);
        recall();
    }

    /** The live threads, oldest first. Within a round, those that have ended in it are still among them. */
    public List<LockstepThread> threads() {
        return queue.all();
    }

    /** The live thread with this number. */
    public Optional<LockstepThread> thread(long number) {
        return queue.find(number).filter(thread -> !thread.hasEnded());
    }

    public boolean isDone() {
        return queue.isEmpty();
    }

    /** What counts the threads and their memory. */
    public Ledger ledger() {
        return ledger;
    }

    /** How many rounds are complete. */
    public long rounds() {
        return queue.rounds();
    }

    /** The steps so far. Within a round they are exact only while no thread is ahead. */
    public long steps() {
        return stepsAllowed - stepsLeft;
    }

    public boolean isBetweenRounds() {
        return queue.isAtStartOfRound() && !childIsDue;
    }

    /** Takes the next turn, at full speed where that pays, or prepares for it. Returns the fuel that it took. */
    public long advance(Io io) {
        if (!isReady) {
            return prepare();
        }
        return (mayRunAhead(Long.MAX_VALUE) ? runAhead(lookahead.plain(), Long.MAX_VALUE) : 0) + turn(io);
    }

    /** Whether a thread may take its turn. Else {@link #prepare()} has to come first. */
    public boolean isReady() {
        return isReady;
    }

    /** Lets a thread catch up for a slice, or else goes on to the next round in which one has a turn. Returns fuel. */
    public long prepare() {
        if (threadsBehind() > 0) {
            return catchUp();
        }
        if (queue.sleepers() > 0 && isBetweenRounds()) {
            long affordable = stepsLeft / ledger.alive();
            long idle = Math.min(queue.idleRounds(), affordable);
            queue.skip(idle);
            stepsLeft -= idle * ledger.alive();
            if (idle == affordable) {
                // The steps may run out in this round, at any thread.
                recall();
            } else {
                queue.wakeThoseDue();
            }
        }
        isReady = threadsBehind() == 0;
        return 1;
    }

    /** The thread whose turn it is. */
    public LockstepThread next() {
        return childIsDue ? queue.youngest() : queue.next();
    }

    /** The child that the last turn has forked, if it has. */
    public LockstepThread youngest() {
        return queue.youngest();
    }

    /** Whether the next thread is likely to gain by running ahead, up to the end of a round at most. */
    public boolean mayRunAhead(long lastRound) {
        LockstepThread thread = queue.next();
        if (!lookahead.isWorthTrying(thread) || childIsDue) {
            return false;
        }
        Command command = commands.at(thread.state().pc);
        return (command.isArithmetic() || command == Command.OPEN || command == Command.CLOSE)
                && stepsUpTo(lastRound) > Lookahead.SETUP_TURNS
                && (queue.hasOneThread() || lookahead.hasRoomFor(thread));
    }

    /**
     * Runs a thread that {@link #mayRunAhead}, for a slice or up to its next stop. Its {@link #turn} has to follow at
     * once. Returns the fuel that it took.
     */
    public long runAhead(Executor executor, long lastRound) {
        LockstepThread thread = queue.next();
        long lent = stepsUpTo(lastRound);
        thread.state().stepsLeft = lent;
        if (!queue.hasOneThread()) {
            return lookahead.runAhead(thread, executor, queue.rounds(), ledger.alive());
        }
        long leftToTurn = 0;
        try {
            long fuel = lookahead.runAlone(thread, executor, ledger);
            if (thread.state().stepsLeft < lent) {
                thread.lastRound = queue.rounds() + (lent - thread.state().stepsLeft);
                leftToTurn = 1;
            }
            return fuel;
        } finally {
            long skipped = lent - thread.state().stepsLeft - leftToTurn;
            queue.skip(skipped);
            stepsLeft -= skipped;
        }
    }

    /**
     * Runs the command of the thread whose turn it is, unless it has run ahead, and returns the fuel that it took.
     *
     * @throws RunException if it fails; the next call tries the same command again
     */
    public long turn(Io io) {
        LockstepThread thread = queue.next();
        long fuel = 1;
        if (!thread.isAhead()) {
            isInTurn = true;
            fuel = childIsDue ? 0 : step(thread, io);
            if (childIsDue) {
                // The child's step to the right belongs to the Y, not to its first round.
                fuel += step(queue.youngest(), io);
                childIsDue = false;
            }
            isInTurn = false;
            lookahead.countTurn(thread);
        } else if (!queue.isAsleep(thread)) {
            stepsLeft--;
            lookahead.commit(thread);
            isReady = threadsBehind() == 0;
        }
        if (queue.advance() && queue.sleepers() > 0) {
            stepsLeft -= queue.sleepers();
            isReady = false;
        }
        return fuel;
    }

    /** Rolls every thread that is ahead back, to catch up with the present turn. It may be called within a turn. */
    public void recall() {
        long nextNumber = queue.isAtStartOfRound() && !isInTurn ? 0 : queue.next().number();
        queue.wakeAll(nextNumber);
        isInTurn = false;
        for (LockstepThread thread : queue.all()) {
            if (thread.isAhead()) {
                long stepsInRound = thread.number() < nextNumber ? 1 : 0;
                stepsLeft -= stepsInRound;
                lookahead.rollBack(thread, queue.rounds() + stepsInRound);
            }
        }
        isReady = threadsBehind() == 0;
    }

    public int threadsBehind() {
        return lookahead.threadsBehind();
    }

    /** Runs a slice of one of the {@link #threadsBehind()}, and returns the fuel that it took. */
    public long catchUp() {
        return lookahead.catchUp();
    }

    /** How far one thread may go, if the others are to get as far. */
    private long stepsUpTo(long lastRound) {
        return Math.min(lastRound - queue.rounds(), stepsLeft / ledger.alive());
    }

    private long step(LockstepThread thread, Io io) {
        ThreadState state = thread.state();
        int pc = state.pc;
        long lent = stepsLeft;
        state.fuel = 0;
        state.stepsLeft = lent;
        Stop stop = stepper.step(state, ledger);
        while (stop != null && !stops.serve(stop, new Context(thread, io))) {
            stop = stepper.step(state, ledger);
        }
        stepsLeft -= lent - state.stepsLeft;
        thread.observer().stepped(pc);
        return 1 - state.fuel;
    }

    private final class Context implements ThreadContext {
        private final LockstepThread thread;
        private final Io io;

        Context(LockstepThread thread, Io io) {
            this.thread = thread;
            this.io = io;
        }

        @Override
        public LockstepThread thread() {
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
            queue.add(thread.child(ledger.nextNumber(), child, observer));
            childIsDue = true;
        }

        @Override
        public void end() {
            thread.end();
        }
    }
}
