package org.bfork.tiers;

import java.util.List;
import java.util.function.Consumer;
import org.bfork.engine.Code;
import org.bfork.engine.interpreter.Encoder;
import org.bfork.engine.x86.NativeCode;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Focus;
import org.bfork.ir.Op;
import org.bfork.ir.Optimiser;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** The stages from commands to code, for one engine. Any thread may use it. */
final class Pipeline {
    private final Commands commands;
    private final Engine engine;
    private final Policy policy;

    /**
     * Finds out what this platform can do.
     *
     * @throws UnsupportedOperationException if the engine is native, and machine code cannot be had
     */
    Pipeline(Commands commands, Engine engine, Policy policy) {
        String obstacle = engine == Engine.INTERPRETER ? null : NativeCode.obstacle();
        if (engine == Engine.NATIVE) {
            if (obstacle != null) {
                throw new UnsupportedOperationException(obstacle);
            }
            NativeCode.link();
        }
        this.commands = commands;
        this.engine = obstacle == null ? engine : Engine.INTERPRETER;
        this.policy = policy;
    }

    /**
     * Makes a version, and hands on each form of it that is better than the code in use.
     *
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     * @throws UnsupportedOperationException if the system refuses pages for machine code
     */
    void run(Focus focus, CompileBudget budget, @Nullable Code inUse, Consumer<Code> publisher) {
        if (engine == Engine.AUTO && inUse == null) {
            policy.background().execute(Pipeline::linkAhead);
        }
        List<Op> routines = Optimiser.optimise(commands, focus, budget);
        if (engine != Engine.NATIVE && !(inUse instanceof NativeCode)) {
            publisher.accept(Encoder.encode(routines, commands.dialect(), budget));
        }
        if (engine != Engine.INTERPRETER) {
            boolean vectors = policy.allowsVectors() && NativeCode.hasVectors();
            publisher.accept(new NativeCode(routines, commands.dialect(), vectors, budget));
        }
    }

    private static void linkAhead() {
        try {
            NativeCode.link();
        } catch (RuntimeException | Error _) {
            // The compilation meets the same fault, and deals with it.
        }
    }
}
