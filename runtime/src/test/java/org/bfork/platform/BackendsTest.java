package org.bfork.platform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.engine.Backend;
import org.bfork.engine.bytecode.BytecodeBackend;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Optimiser;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.Source;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Test;

/** A system can refuse executable pages at any time. */
class BackendsTest {
    private static final List<Op> ROUTINES = Optimiser.optimise(Parser.parse(Source.of("test", ",[.,]"),
            Dialect.BRAINFUCK), CompileScope.EVERYTHING, Metering.NONE, new CompileBudget(100));

    @Test
    void onlyThePiecesThatAreRefusedComeFromTheFallback() {
        AtomicInteger calls = new AtomicInteger();
        Backend backend = new Backends.WithFallback((routines, dialect, metering, budget) -> {
            if (calls.incrementAndGet() == 2) {
                throw new UnsupportedOperationException();
            }
            return new BytecodeBackend().compile(routines, dialect, metering, budget);
        }, new InterpreterBackend());

        assertEquals(List.of(Engine.BYTECODE, Engine.INTERPRETER, Engine.BYTECODE),
                List.of(engineOf(backend), engineOf(backend), engineOf(backend)));
    }

    @Test
    void theFallbackHidesNoBug() {
        Backend backend = new Backends.WithFallback((_, _, _, _) -> {
            throw new ArithmeticException();
        }, new InterpreterBackend());

        assertThrows(ArithmeticException.class, () -> engineOf(backend));
    }

    private static Engine engineOf(Backend backend) {
        return backend.compile(ROUTINES, Dialect.BRAINFUCK, Metering.NONE, new CompileBudget(100)).engine();
    }
}
