package org.bfork.model;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** What came of a run. Only bfork implements this, and later releases may add methods. */
public interface Result {
    /** {@return how the run ended} */
    default Ending ending() {
        return failure().map(RunException::ending).orElse(Ending.COMPLETED);
    }

    /** {@return why the run ended early; empty if it completed} */
    Optional<RunException> failure();

    /**
     * {@return this result, if the run completed}
     *
     * @throws RunException if it did not
     */
    default Result orThrow() {
        Optional<RunException> failure = failure();
        if (failure.isPresent()) {
            throw failure.get().thrownHere();
        }
        return this;
    }

    /** {@return a copy of what a run on byte arrays wrote, up to any failure; empty after a run on streams} */
    byte[] output();

    /**
     * {@return at most how many bytes were due, and have not reached the output stream} It is 0 unless that stream or a
     * listener failed, or took nothing for two seconds when the run had to end.
     */
    default long undeliveredBytes() {
        return 0;
    }

    /**
     * {@return the steps of all threads, if the run {@linkplain RunOptions#countsSteps() counted them}} A step is one
     * command of the source, run by one thread. A {@code ]} jumps back to its {@code [}, which runs again, so
     * {@code ++[-]} takes 9. A command that fails has not run. The count does not depend on the engine.
     */
    default OptionalLong steps() {
        return OptionalLong.empty();
    }

    /** {@return the first thread's tape as the run left it, if {@link RunOptions#withFinalTape()} asked for that} */
    default Optional<TapeImage> finalTape() {
        return Optional.empty();
    }

    /**
     * {@return the most bytes that counted against {@link Limits#maxMemory()} at once} That includes spare cells, which
     * a tape gives back before it is refused, so it may differ between engines and runs.
     */
    default long peakMemory() {
        return 0;
    }

    /** {@return how many threads there were, the first included} */
    long threadsStarted();

    /** {@return the most threads that were alive at once; under {@link Schedule#ORDERED}, in the serial run} */
    long peakThreads();

    /**
     * {@return {@link Engine#NATIVE} if machine code ran, else {@link Engine#INTERPRETER}} It is
     * {@link Engine#BYTECODE} only for a run that asked for that engine.
     *
     * @deprecated It does not tell bytecode from the interpreter under {@link Engine#AUTO}; {@link #engineUsed()} does.
     */
    @Deprecated
    Engine engine();

    /**
     * {@return the engine whose generated code ran, or else {@link Engine#INTERPRETER}} It is never
     * {@link Engine#AUTO}, and later releases may add engines.
     */
    default Engine engineUsed() {
        return engine();
    }

    /** {@return the wall time of the run} */
    Duration elapsed();
}
