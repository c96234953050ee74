package org.bfork.scheduler;

import java.util.function.LongSupplier;
import org.bfork.io.Funnel;
import org.jspecify.annotations.Nullable;

/** The place of every thread under the parallel schedule: effects happen as they come. */
record AnyOrder(Funnel funnel) implements Place {
    @Override
    public boolean isCurrent() {
        return true;
    }

    @Override
    public boolean excludesOthers() {
        return false;
    }

    @Override
    public boolean hasRoomAhead() {
        return true;
    }

    @Override
    public void send(byte[] piece) {
        funnel.send(piece);
    }

    @Override
    public void send(Runnable event) {
        funnel.send(event);
    }

    @Override
    public Place split() {
        return this;
    }

    @Override
    public LongSupplier childNumber(long admissionNumber) {
        return () -> admissionNumber;
    }

    @Override
    public void assign(Strand strand) {
        // Nobody waits for this place.
    }

    @Override
    public @Nullable Strand leave() {
        return null;
    }
}
