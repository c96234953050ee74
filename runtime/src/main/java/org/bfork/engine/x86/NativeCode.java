package org.bfork.engine.x86;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/** Generated x86-64, called through the foreign function interface. */
public final class NativeCode implements Code {
    private final Dialect dialect;
    private final EntryTable entries = new EntryTable();
    private final CodePages pages;

    /**
     * Compiles operations, with vector scans if they are asked for.
     *
     * @throws UnsupportedOperationException if the system refuses the pages
     */
    public NativeCode(List<Op> routines, Dialect dialect, boolean useVectors, CompileBudget budget) {
        this.dialect = dialect;
        this.pages = new CodePages(Compiler.compile(routines, CellWidth.of(dialect), entries, useVectors, budget));
    }

    /** Why this platform cannot run machine code, or null if it can. Nothing else here may be used if not. */
    public static @Nullable String obstacle() {
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        if (!"Linux".equals(system) || !"amd64".equals(processor)) {
            return "machine code needs Linux on x86-64, and this is " + system + " on " + processor;
        }
        Module module = NativeCode.class.getModule();
        return module.isNativeAccessEnabled() ? null : "machine code needs the Java option --enable-native-access="
                + (module.isNamed() ? module.getName() : "ALL-UNNAMED");
    }

    /**
     * Whether the processor has what vector scans need. It runs a little code to find out.
     *
     * @throws UnsupportedOperationException if the system refuses pages for code
     */
    public static boolean hasVectors() {
        return Processor.hasVectors();
    }

    @Override
    public EntryTable entries() {
        return entries;
    }

    @Override
    public int run(ThreadState state, int start) {
        long[] frame = Frame.pack(state, pages.address() + start, dialect);
        long site = pages.call(MemorySegment.ofArray(frame), MemorySegment.ofArray(state.tape.memory()),
                MemorySegment.ofArray(state.output.array), MemorySegment.ofArray(state.input.array));
        Frame.unpack(frame, state);
        return (int) site;
    }
}
