package org.bfork.engine;

import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;

/** Translates commands one after another, with no optimiser, in a small part of the time that one takes. */
public interface BaselineBackend {
    /** Whether a compilation would first take a while to get ready, as in {@link Backend#needsPreparing()}. */
    boolean needsPreparing();

    /**
     * Compiles the rows from one up to another. Any thread may call this.
     *
     * @param metering {@link Metering#NONE} or {@link Metering#STEPS}
     * @param counters where the code counts its loops; it has a place for each row of the program
     * @throws UnsupportedOperationException if the system refuses such code
     */
    BaselineCode compileBaseline(Commands commands, int fromRow, int toRow, Metering metering, LoopCounters counters);
}
