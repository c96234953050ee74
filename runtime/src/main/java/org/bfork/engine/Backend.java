package org.bfork.engine;

import java.util.List;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;

/** Turns the IR into code of one kind. Any thread may use it. */
public interface Backend {
    /**
     * Compiles routines that have been optimised for a dialect and a metering.
     *
     * @throws UnsupportedOperationException if the system refuses such code
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     */
    Code compile(List<Op> routines, Dialect dialect, Metering metering, CompileBudget budget);

    /** Whether the first compilation would take a while to get ready, which {@link #prepare()} can do beforehand. */
    default boolean needsPreparing() {
        return false;
    }

    /**
     * Gets ready to compile.
     *
     * @throws UnsupportedOperationException if the system refuses such code
     */
    default void prepare() {
        // Most are ready from the start.
    }
}
