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
    private static final int FUEL_PER_ADVANCE = 256;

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
    /** Whether the next thread is being served or has failed, so that older threads that sleep have had theirs. */
    private boolean isInTurn;

    /**
     * Stands before the first round, and may take so many steps.
     *
     * @param executor counts at least what {@link Metering#ofLockstep} asks for
     * @throws RunException if the capacity leaves no room for a thread
     */
    public Lockstep(Commands commands, Executor executor, StopHandler stops, Capacity capacity, long steps,
            LockstepThread first) {
        this.commands = commands;
        this.stepper = new Stepper(commands);
        this.stops = stops;
        this.ledger = new Ledger(capacity);
        this.queue = new RoundQueue(first);
        this.lookahead = new Lookahead(executor, capacity);
        this.stepsAllowed = steps;
        this.stepsLeft = steps;
        ledger.admitFirst(first.state().bytes());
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
        return queue.isBetweenRounds();
    }

    /** Takes some turns, at full speed where that pays, or prepares for the next. Returns the fuel that it took. */
    public long advance(LockstepIo io) {
        long fuel = isReady ? 0 : prepare();
        while (isReady && fuel < FUEL_PER_ADVANCE) {
            LockstepThread thread = queue.next();
            if (mayRunAhead(thread, Long.MAX_VALUE)) {
                fuel += runAhead(thread, lookahead.plain(), Long.MAX_VALUE);
            }
            fuel += turn(thread, io);
            if (thread.hasEnded() && isDone()) {
                break;
            }
        }
        return fuel;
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
        return queue.next();
    }

    /** Whether the {@link #next()} thread is likely to gain by running ahead, up to the end of a round at most. */
    public boolean mayRunAhead(LockstepThread thread, long lastRound) {
        return lookahead.isDue(thread, queue.rounds(), steps()) && canRunAhead(thread, lastRound);
    }

    /**
     * Runs a thread that {@link #mayRunAhead}, for a slice or up to its next stop. Its {@link #turn} has to follow at
     * once. Returns the fuel that it took.
     */
    public long runAhead(LockstepThread thread, Executor executor, long lastRound) {
        long lent = stepsUpTo(lastRound);
        thread.state().stepsLeft = lent;
        if (!queue.hasOneThread()) {
            return lookahead.runAhead(thread, executor, queue.rounds(), ledger.alive());
        }
        try {
            return lookahead.runAlone(thread, executor, queue.rounds(), ledger);
        } finally {
            // The last step is left for its turn to count.
            long skipped = lent - thread.state().stepsLeft - (thread.isAhead() ? 1 : 0);
            queue.skip(skipped);
            stepsLeft -= skipped;
        }
    }

    /**
     * Runs the command of the {@link #next()} thread, unless it has run ahead, and returns the fuel that it took.
     *
     * @throws RunException if it fails; the next call tries the same command again
     */
    public long turn(LockstepThread thread, LockstepIo io) {
        long fuel = thread.isAhead() ? passTurn(thread) : runCommand(thread, io);
        if (queue.endTurnOf(thread) && queue.sleepers() > 0) {
            stepsLeft -= queue.sleepers();
            isReady = false;
        }
        return fuel;
    }

    private long passTurn(LockstepThread thread) {
        if (!queue.isAsleep(thread)) {
            stepsLeft--;
            lookahead.commit(thread);
            isReady = threadsBehind() == 0;
        }
        return 1;
    }

    /** Rolls every thread that is ahead back, to catch up with the present turn. It may be called within a turn. */
    public void recall() {
        long nextNumber = isBetweenRounds() && !isInTurn ? 0 : queue.next().number();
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

    private boolean canRunAhead(LockstepThread thread, long lastRound) {
        Command command = commands.at(thread.state().pc);
        return (command.isArithmetic() || command == Command.OPEN || command == Command.CLOSE)
                && !thread.isAhead() && !queue.childIsDue() && stepsUpTo(lastRound) > Payoff.SETUP_TURNS
                && (queue.hasOneThread() || lookahead.hasRoomForCheckpoint(thread));
    }

    /** How far one thread may go, if the others are to get as far. */
    private long stepsUpTo(long lastRound) {
        return Math.min(lastRound - queue.rounds(), stepsLeft / ledger.alive());
    }

    private long runCommand(LockstepThread thread, LockstepIo io) {
        long fuel = queue.childIsDue() ? 0 : step(thread, io);
        if (queue.childIsDue()) {
            // The child's step to the right belongs to the Y, not to its first round.
            fuel += step(queue.youngest(), io);
        }
        return fuel;
    }

    private long step(LockstepThread thread, LockstepIo io) {
        ThreadState state = thread.state();
        int pc = state.pc;
        long lent = stepsLeft;
        state.fuel = 0;
        state.stepsLeft = lent;
        Stop stop = stepper.step(state, ledger);
        if (stop != null) {
            serve(stop, thread, io);
        }
        // A recall within the turn may have counted the steps of others.
        stepsLeft -= lent - state.stepsLeft;
        thread.observer().stepped(pc);
        return 1 - state.fuel;
    }

    private void serve(Stop first, LockstepThread thread, LockstepIo io) {
        isInTurn = true;
        Stop stop = first;
        while (stop != null && !stops.serve(stop, new TurnContext(thread, io, ledger, queue))) {
            stop = stepper.step(thread.state(), ledger);
        }
        isInTurn = false;
    }
}
