package org.bfork.model;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * How much one run may use: an immutable value. A run that reaches a limit ends with the matching {@link Ending}.
 *
 * <p>Each run is counted alone, while runs at the same time share one heap. Parsing the source is not counted.
 */
@SuppressWarnings("exports") // Users must be able to compile without JSpecify.
public final class Limits {
    /** A million threads and 1 GiB, with no bound on output, steps or time. */
    public static final Limits DEFAULT =
            new Limits(1_000_000, 1L << 30, OptionalLong.empty(), OptionalLong.empty(), Optional.empty());

    private final long maxThreads;
    private final long maxMemory;
    private final OptionalLong maxOutput;
    private final OptionalLong maxSteps;
    private final Optional<Duration> timeout;

    private Limits(long maxThreads, long maxMemory, OptionalLong maxOutput, OptionalLong maxSteps,
            Optional<Duration> timeout) {
        this.maxThreads = maxThreads;
        this.maxMemory = maxMemory;
        this.maxOutput = maxOutput;
        this.maxSteps = maxSteps;
        this.timeout = timeout;
    }

    /** {@return how many threads may be alive at once} */
    public long maxThreads() {
        return maxThreads;
    }

    /** {@return the bytes that tapes, threads and held output may take; a run lowers it to fit the Java heap} */
    public long maxMemory() {
        return maxMemory;
    }

    /** {@return the number of bytes after which the run stops if there are more} */
    public OptionalLong maxOutput() {
        return maxOutput;
    }

    /** {@return the number of {@linkplain Result#steps() steps} after which the run stops if there are more} */
    public OptionalLong maxSteps() {
        return maxSteps;
    }

    /** {@return the wall time after which the run stops} */
    public Optional<Duration> timeout() {
        return timeout;
    }

    /**
     * {@return a copy with another {@link #maxThreads()}}
     *
     * @throws IllegalArgumentException if the number is below 1
     */
    public Limits withMaxThreads(long threads) {
        return new Limits(atLeast(1, threads, "maxThreads"), maxMemory, maxOutput, maxSteps, timeout);
    }

    /**
     * {@return a copy with another {@link #maxMemory()}}
     *
     * @throws IllegalArgumentException if the size is below 1
     */
    public Limits withMaxMemory(long bytes) {
        return new Limits(maxThreads, atLeast(1, bytes, "maxMemory"), maxOutput, maxSteps, timeout);
    }

    /**
     * {@return a copy with another {@link #maxOutput()}}
     *
     * @throws IllegalArgumentException if the size is negative
     */
    public Limits withMaxOutput(long bytes) {
        return new Limits(maxThreads, maxMemory, OptionalLong.of(atLeast(0, bytes, "maxOutput")), maxSteps, timeout);
    }

    /**
     * {@return a copy with another {@link #maxSteps()}} A run under it counts its steps.
     *
     * @throws IllegalArgumentException if the number is negative
     */
    public Limits withMaxSteps(long steps) {
        return new Limits(maxThreads, maxMemory, maxOutput, OptionalLong.of(atLeast(0, steps, "maxSteps")), timeout);
    }

    /**
     * {@return a copy with another {@link #timeout()}}
     *
     * @throws IllegalArgumentException unless the time is positive
     */
    public Limits withTimeout(Duration time) {
        if (!time.isPositive()) {
            throw new IllegalArgumentException("timeout must be positive, not " + time);
        }
        return new Limits(maxThreads, maxMemory, maxOutput, maxSteps, Optional.of(time));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Limits limits && maxThreads == limits.maxThreads && maxMemory == limits.maxMemory
                && maxOutput.equals(limits.maxOutput) && maxSteps.equals(limits.maxSteps)
                && timeout.equals(limits.timeout);
    }

    @Override
    public int hashCode() {
        return Objects.hash(maxThreads, maxMemory, maxOutput, maxSteps, timeout);
    }

    @Override
    public String toString() {
        return "Limits{maxThreads=" + maxThreads + ", maxMemory=" + maxMemory
                + ", maxOutput=" + (maxOutput.isPresent() ? Long.toString(maxOutput.getAsLong()) : "none")
                + (maxSteps.isPresent() ? ", maxSteps=" + maxSteps.getAsLong() : "")
                + ", timeout=" + timeout.map(Duration::toString).orElse("none") + "}";
    }

    private static long atLeast(long least, long value, String name) {
        if (value < least) {
            throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
        }
        return value;
    }
}
