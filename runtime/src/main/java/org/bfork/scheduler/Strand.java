package org.bfork.scheduler;

import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.bfork.io.SharedInput;
import org.bfork.machine.Budget;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.Note;
import org.bfork.model.RunException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one Brainfork thread in slices, and serves what it stops for.
 *
 * <p>At a fork the child runs first. The virtual thread that is running goes on as the child, and the new one takes
 * over the parent. So a fork parks nobody, and a parent that waits is only its state.
 */
final class Strand extends Runner implements Budget {
    /** Threads that are ahead of their turn stay within this fraction of each limit, and leave the rest. */
    static final int SHARE_AHEAD = 8;

    private static final long SLICE_FUEL = 1 << 16;
    /** With nobody waiting for the lane, longer slices cost less. */
    private static final long LONE_SLICE_FUEL = 1 << 18;
    private static final long FUEL_PER_STOP = 32;
    /** After so many forks in a row, the parents left behind get their chance to end. */
    private static final int FORK_BURST = 64;

    private final Scheduler scheduler;
    private final Supervisor run;
    private final Place place;
    private ThreadState state;
    private LongSupplier number;
    private ThreadObserver observer;
    private long bytes;
    private int forks;
    /** Whether the place was current when the command began, so that a refusal was not just for being ahead. */
    private boolean wasCurrent;

    /** Takes over a thread whose tape the ledger has counted. */
    Strand(Scheduler scheduler, ThreadState state, Place place, LongSupplier number, ThreadObserver observer) {
        super(scheduler);
        this.scheduler = scheduler;
        this.run = scheduler.run;
        this.state = state;
        this.place = place;
        this.number = number;
        this.observer = observer;
        this.bytes = Ledger.sizeOf(state);
        place.assign(this);
    }

    @Override
    public boolean reserve(long amount) {
        boolean granted = run.ledger.reserve(amount, share());
        bytes += granted ? amount : 0;
        return granted;
    }

    @Override
    @Nullable Runner live() {
        state.fuel = SLICE_FUEL;
        while (!run.isStopping()) {
            wasCurrent = place.isCurrent();
            Stop stop = observer.executor(scheduler.executor).run(state, this);
            if (stop == Stop.DONE) {
                return finish();
            }
            serve(stop);
            state.fuel -= FUEL_PER_STOP;
            if (state.fuel <= 0) {
                endSlice();
            }
        }
        endPiece();
        return null;
    }

    @Override
    void retire() {
        observer.ended();
        if (run.ledger.retire(bytes)) {
            run.allThreadsEnded();
        }
    }

    @Override
    boolean isWorthStarting() {
        return place.isCurrent() || (scheduler.mayStartOthers() && !run.ledger.isHalfFull());
    }

    @Override
    void countStack() {
        bytes += Ledger.STACK_BYTES;
        if (!run.ledger.overdraw(Ledger.STACK_BYTES) && place.isCurrent()) {
            run.stop(overLimit(Ending.MEMORY_LIMIT));
        }
    }

    private void serve(Stop stop) {
        switch (stop) {
            case DONE, SLICE -> state.fuel = 0;
            case FORK -> fork();
            case INPUT -> read();
            case OUTPUT_FULL -> makeRoomToWrite();
            case DUMP -> dump();
            case SATURATING -> {
                state.watchesSaturation = false;
                note(Note.Kind.CELL_SATURATED);
            }
            case CLAMPING -> {
                state.watchesClamping = false;
                note(Note.Kind.POINTER_CLAMPED);
            }
            case CELL_OVERFLOW -> failInTurn(() -> run.reports.cellOverflow(state, number.getAsLong()));
            case OFF_TAPE -> failInTurn(() -> run.reports.offTape(state, number.getAsLong()));
            case NO_MEMORY -> failInTurn(() -> overLimit(Ending.MEMORY_LIMIT));
        }
    }

    private void endSlice() {
        send(isAlone() ? state.output.position : Pieces.wholeLines(state.output));
        offerLane(!place.excludesOthers());
        state.fuel = sharesLane() ? SLICE_FUEL : LONE_SLICE_FUEL;
    }

    private void fork() {
        endPiece();
        run.input.takeBack(state.input);
        if (!place.isCurrent() && !scheduler.mayStartOthers()) {
            awaitTurn();
            return;
        }
        Ending limit = run.ledger.admit(Ledger.sizeOf(state), share());
        if (limit != null) {
            awaitRoomToFork(limit);
            return;
        }
        scheduler.patience.admitted();
        int pc = state.pc;
        if (run.commands.isInWord(pc)) {
            note(Note.Kind.FORK_IN_WORD);
        }
        ThreadState parent = state;
        state = admittedChild();
        state.fuel = parent.fuel;
        state.output.set(parent.output.array, 0, parent.output.limit);
        parent.output.clear();
        Strand successor = new Strand(scheduler, parent, place.split(), number, observer);
        number = place.childNumber(run.ledger.nextNumber());
        observer = observer.forked(pc);
        leaveBehind(successor);
        if (++forks % FORK_BURST == 0 && scheduler.mayStartOthers()) {
            rest();
        }
    }

    private ThreadState admittedChild() {
        try {
            return state.fork();
        } catch (OutOfMemoryError e) {
            run.ledger.retire(Ledger.sizeOf(state));
            throw e;
        }
    }

    /** Returns for the fork to be tried again, or stops the run. */
    private void awaitRoomToFork(Ending limit) {
        if (wasCurrent && scheduler.mayStartOthers() && !scheduler.patience.isExhausted()) {
            rest();
        } else {
            failInTurn(() -> overLimit(limit));
        }
    }

    private void read() {
        endPiece();
        if (!place.isCurrent()) {
            awaitTurn();
            return;
        }
        int value = run.input.poll();
        if (value == SharedInput.NOT_YET) {
            value = awaitInput();
        }
        if (value == SharedInput.END && run.notes.countReadPastEnd()) {
            note(Note.Kind.READ_PAST_END);
        }
        if (value != SharedInput.NOT_YET) {
            state.read(value, run.commands.dialect());
        }
        if (value >= 0 && isAlone()) {
            run.input.lend(state.input);
        }
    }

    /** Keeps the lane through a short wait, in which others would only start and pile up behind this one. */
    private int awaitInput() {
        state.fuel = 0;
        int value = run.input.pollSoon();
        return value == SharedInput.NOT_YET ? block(run.input::take) : value;
    }

    private void makeRoomToWrite() {
        if (!Pieces.grow(state.output, this)) {
            int length = isAlone() ? state.output.position : Pieces.wholeLines(state.output);
            if (length == 0) {
                failInTurn(() -> overLimit(Ending.MEMORY_LIMIT));
            } else {
                send(length);
                // A slow reader may have made that take long, which fuel does not measure.
                state.fuel = 0;
            }
        }
    }

    private void dump() {
        if (place.isCurrent()) {
            sendEvent(run.dumpEvent(state, number.getAsLong()));
            state.pc++;
        } else {
            awaitTurn();
        }
    }

    private void note(Note.Kind kind) {
        run.notes.send(kind, state.pc, this::sendEvent);
    }

    private void sendEvent(Runnable event) {
        send(isAlone() || !place.isCurrent() ? state.output.position : Pieces.wholeLines(state.output));
        place.send(event);
    }

    private @Nullable Runner finish() {
        if (run.commands.dialect().finalNewline()) {
            while (!state.output.hasRemaining() && !run.isStopping()) {
                wasCurrent = place.isCurrent();
                makeRoomToWrite();
            }
            if (state.output.hasRemaining()) {
                state.output.put((byte) '\n');
            }
        }
        endPiece();
        run.input.takeBack(state.input);
        if (!place.isCurrent() && !place.hasRoomAhead()) {
            awaitTurn();
        }
        return run.isStopping() ? null : place.leave();
    }

    /** Stops the run, or, if this thread is ahead, waits for its turn and returns to try the command again. */
    private void failInTurn(Supplier<RunException> failure) {
        if (wasCurrent) {
            run.stop(failure.get());
        } else {
            awaitTurn();
        }
    }

    private RunException overLimit(Ending limit) {
        return run.overLimit(limit, state, number.getAsLong());
    }

    private void endPiece() {
        send(state.output.position);
    }

    private void send(int length) {
        if (length > 0) {
            byte[] piece = Pieces.take(state.output, length);
            observer.wrote(piece);
            place.send(piece);
            if (!place.isCurrent() && !place.hasRoomAhead()) {
                awaitTurn();
            }
        }
    }

    private void awaitTurn() {
        holdBack(() -> place.isCurrent() || run.isStopping());
    }

    private boolean isAlone() {
        return place.excludesOthers() || run.ledger.alive() == 1;
    }

    private int share() {
        return wasCurrent ? 1 : SHARE_AHEAD;
    }
}
