package org.bfork.run;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.bfork.limits.Usage;
import org.bfork.model.Engine;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.TapeImage;

/** The result of a run. */
record Outcome(Optional<RunException> failure, Supplier<byte[]> collected, long undeliveredBytes, OptionalLong steps,
        Optional<TapeImage> finalTape, Usage usage, Engine engineAsked, Engine engineUsed, Duration elapsed)
        implements Result {
    @Override
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Engine engine() {
        return engineUsed == Engine.BYTECODE && engineAsked != Engine.BYTECODE ? Engine.INTERPRETER : engineUsed;
    }

    @Override
    public byte[] output() {
        return collected.get();
    }

    @Override
    public long threadsStarted() {
        return usage.threadsStarted();
    }

    @Override
    public long peakThreads() {
        return usage.peakThreads();
    }

    @Override
    public long peakMemory() {
        return usage.peakBytes();
    }

    @Override
    public String toString() {
        return ending() + failure.map(cause -> ": " + cause.getMessage()).orElse("");
    }
}
