package org.bfork.limits;

import java.util.concurrent.TimeUnit;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.RunException;

/** The moment at which a timeout is over. */
public record Deadline(long startNanos, long allowedNanos) {
    /** The deadline of a run that starts now. Without a timeout it never comes. */
    public static Deadline of(Limits limits) {
        long allowed = limits.timeout().isPresent()
                ? TimeUnit.NANOSECONDS.convert(limits.timeout().get()) : Long.MAX_VALUE;
        return new Deadline(System.nanoTime(), allowed);
    }

    public long elapsedNanos() {
        return System.nanoTime() - startNanos;
    }

    public long nanosLeft() {
        return allowedNanos - elapsedNanos();
    }

    public boolean hasPassed() {
        return nanosLeft() <= 0;
    }

    public long allowedMillis() {
        return TimeUnit.NANOSECONDS.toMillis(allowedNanos);
    }

    /** The error for a run that has gone on past it. */
    public RunException exceeded() {
        long millis = allowedMillis();
        String time = millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
        return new RunException(Ending.TIMEOUT, "the run took longer than " + time, null);
    }
}
