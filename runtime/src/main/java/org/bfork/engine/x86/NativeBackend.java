package org.bfork.engine.x86;

import java.util.List;
import org.bfork.engine.Backend;
import org.bfork.engine.BaselineBackend;
import org.bfork.engine.BaselineCode;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.engine.LoopCounters;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Generates x86-64. */
public final class NativeBackend implements Backend, BaselineBackend {
    private final boolean allowsVectors;
    private volatile boolean hasVectors;
    private volatile boolean linked;

    /** It uses vector instructions if they are allowed, and the processor has them. */
    public NativeBackend(boolean allowsVectors) {
        this.allowsVectors = allowsVectors;
    }

    /** Why this platform cannot run machine code, or null if it can. Nothing else here may be used if not. */
    public static @Nullable String obstacle() {
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        if (!"Linux".equals(system) || !"amd64".equals(processor)) {
            return "machine code needs Linux on x86-64, and this is " + system + " on " + processor;
        }
        return NativeCalls.HOST.obstacle();
    }

    @Override
    public Code compile(List<Op> routines, Dialect dialect, Metering metering, CompileBudget budget) {
        prepare();
        EntryTable entries = new EntryTable();
        CodePages pages = new CodePages(
                Compiler.compile(routines, dialect, metering, entries, allowsVectors && hasVectors, budget));
        return new Code(Engine.NATIVE, entries, pages.bytes(), (state, start) -> pages.run(state, start, dialect,
                metering == Metering.CHANGES ? state.watchMarks() : state.iterations));
    }

    @Override
    public BaselineCode compileBaseline(Commands commands, int fromRow, int toRow, Metering metering,
            LoopCounters counters) {
        return new BaselineCompiler(commands, fromRow, toRow, metering, counters).compile();
    }

    @Override
    public boolean needsPreparing() {
        return !linked && NativeCalls.HOST.linksSlowly();
    }

    /** On a JVM, the first call of machine code starts the foreign linker. */
    @Override
    public synchronized void prepare() {
        if (!linked) {
            hasVectors = Processor.hasVectors();
            linked = true;
        }
    }
}
