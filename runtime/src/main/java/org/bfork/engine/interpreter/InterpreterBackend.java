package org.bfork.engine.interpreter;

import java.util.List;
import org.bfork.engine.Backend;
import org.bfork.engine.Code;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;

/** Generates no code, but a graph for the {@link Interpreter}. */
public final class InterpreterBackend implements Backend {
    @Override
    public Code compile(List<Op> routines, Dialect dialect, Metering metering, CompileBudget budget) {
        return Encoder.encode(routines, dialect, budget);
    }
}
