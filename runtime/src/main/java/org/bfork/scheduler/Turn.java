package org.bfork.scheduler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A place under the ordered schedule: one link of a list that stands in serial order. The first link is current, and
 * writes straight to the funnel; the others hold their output. A fork adds one link, right after its own.
 */
final class Turn implements Place {
    private final HeldOutput output;
    private volatile boolean current;
    private @Nullable Turn next;
    private @Nullable Strand strand;
    private @Nullable List<Object> held;
    private boolean left;
    private long forks;
    /** The threads that a serial run starts before this turn; known once it is current. */
    private long threadsBefore = 1;

    /** The first turn of a run. */
    Turn(HeldOutput output) {
        this.output = output;
        this.current = true;
    }

    private Turn(HeldOutput output, @Nullable Turn next) {
        this.output = output;
        this.next = next;
    }

    @Override
    public boolean isCurrent() {
        return current;
    }

    @Override
    public boolean excludesOthers() {
        return current;
    }

    @Override
    public boolean hasRoomAhead() {
        return output.hasRoom();
    }

    @Override
    public void send(byte[] piece) {
        sendOrHold(piece);
    }

    @Override
    public void send(Runnable event) {
        sendOrHold(event);
    }

    @Override
    public Place split() {
        forks++;
        next = new Turn(output, next);
        return next;
    }

    @Override
    public LongSupplier childNumber(long admissionNumber) {
        long forksSoFar = forks;
        return () -> threadsBefore + forksSoFar;
    }

    @Override
    public void assign(Strand strand) {
        this.strand = strand;
    }

    @Override
    public @Nullable Strand leave() {
        if (!current && leaveAhead()) {
            return null;
        }
        Turn over = this;
        for (Turn turn = next; turn != null; turn = turn.next) {
            // A thread remembers the turn of its birth, which must not keep all later ones alive.
            over.next = null;
            Strand owner = turn.strand;
            if (turn.begin(over.threadsBefore + over.forks)) {
                return owner;
            }
            over = turn;
        }
        return null;
    }

    private synchronized boolean leaveAhead() {
        if (!current) {
            left = true;
            strand = null;
            output.add(HeldOutput.TURN_BYTES);
        }
        return left;
    }

    /** Writes what was held and makes this turn current. Returns whether its thread is still alive. */
    private synchronized boolean begin(long threadsSoFar) {
        threadsBefore = threadsSoFar;
        if (held != null) {
            for (Object item : held) {
                output.pass(item);
                output.remove(HeldOutput.sizeOf(item));
            }
            held = null;
        }
        if (left) {
            output.remove(HeldOutput.TURN_BYTES);
        }
        current = true;
        return !left;
    }

    private void sendOrHold(Object item) {
        if (current || !hold(item)) {
            output.pass(item);
        }
    }

    private synchronized boolean hold(Object item) {
        if (!current) {
            if (held == null) {
                held = new ArrayList<>(1);
            }
            held.add(item);
            output.add(HeldOutput.sizeOf(item));
        }
        return !current;
    }
}
