package org.bfork.run;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Optional;
import org.bfork.model.Engine;
import org.bfork.model.Result;
import org.bfork.model.RunException;

/** The result of a run. */
record Outcome(Optional<RunException> failure, ByteArrayOutputStream collected, long undeliveredBytes,
        long threadsStarted, long peakThreads, Engine engineAsked, Engine engineUsed, Duration elapsed)
        implements Result {
    @Override
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Engine engine() {
        return engineUsed == Engine.BYTECODE && engineAsked != Engine.BYTECODE ? Engine.INTERPRETER : engineUsed;
    }

    @Override
    public byte[] output() {
        return collected.toByteArray();
    }

    @Override
    public String toString() {
        return ending() + failure.map(cause -> ": " + cause.getMessage()).orElse("");
    }
}
