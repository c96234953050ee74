package org.bfork.engine.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.bfork.engine.Backend;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;

/** Generates hidden JVM classes. They are unloaded once their code is unreachable. */
public final class BytecodeBackend implements Backend {
    @Override
    public Code compile(List<Op> routines, Dialect dialect, Metering metering, CompileBudget budget) {
        EntryTable entries = new EntryTable();
        Layout layout = new Layout(routines, entries, budget);
        List<List<Method>> classes = layout.classes();
        MethodTable[] tables = new MethodTable[classes.size()];
        for (int i = 0; i < tables.length; i++) {
            tables[i] = load(new ClassCompiler(classes.get(i), CellWidth.of(dialect), entries, budget).compile());
        }
        return new Bytecode(tables, layout.landings, entries, dialect);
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
