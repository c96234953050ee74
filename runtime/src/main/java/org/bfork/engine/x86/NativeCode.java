package org.bfork.engine.x86;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;

/** Generated x86-64, ready to call. */
final class NativeCode implements Code {
    private final Dialect dialect;
    private final Metering metering;
    private final EntryTable entries = new EntryTable();
    private final CodePages pages;

    /**
     * Compiles operations, with vector scans if they are asked for.
     *
     * @throws UnsupportedOperationException if the system refuses the pages
     */
    NativeCode(List<Op> routines, Dialect dialect, Metering metering, boolean useVectors, CompileBudget budget) {
        this.dialect = dialect;
        this.metering = metering;
        this.pages = new CodePages(Compiler.compile(routines, dialect, metering, entries, useVectors, budget));
    }

    @Override
    public long bytes() {
        return pages.bytes() + entries.bytes();
    }

    @Override
    public Engine engine() {
        return Engine.NATIVE;
    }

    @Override
    public EntryTable entries() {
        return entries;
    }

    @Override
    public int run(ThreadState state, int start) {
        long[] frame = Frame.pack(state, pages.address() + start, dialect);
        long sideExit = pages.call(frame, state.tape.memory(), state.output.array, state.input.array,
                metering == Metering.CHANGES ? state.watchMarks() : state.iterations);
        Frame.unpack(frame, state);
        return (int) sideExit;
    }
}
