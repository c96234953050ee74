package org.bfork.engine.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.bfork.engine.Backend;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;

/** Generates hidden JVM classes. They are unloaded once their code is unreachable. */
public final class BytecodeBackend implements Backend {
    /** The JVM keeps a class's code, and counts and profiles beside it. */
    private static final long LOADED_BYTES_PER_BYTE = 2;

    @Override
    public Code compile(List<Op> routines, Dialect dialect, Metering metering, CompileBudget budget) {
        EntryTable entries = new EntryTable();
        Layout layout = new Layout(routines, entries, budget);
        List<List<Method>> classes = layout.classes();
        MethodTable[] tables = new MethodTable[classes.size()];
        long bytes = 0;
        for (int i = 0; i < tables.length; i++) {
            byte[] classFile = new ClassCompiler(classes.get(i), dialect, entries, budget).compile();
            tables[i] = load(classFile);
            bytes += LOADED_BYTES_PER_BYTE * classFile.length;
        }
        return new Code(Engine.BYTECODE, entries, bytes, new Bytecode(tables, layout.starts(), dialect));
    }

    private static MethodTable load(byte[] classFile) {
        try {
            Class<?> generated = MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
            return (MethodTable) generated.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a generated class cannot be used", e);
        }
    }
}
