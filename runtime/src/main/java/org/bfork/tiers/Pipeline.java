package org.bfork.tiers;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.interpreter.Encoder;
import org.bfork.engine.x86.NativeCode;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.passes.Focus;
import org.bfork.ir.passes.Optimiser;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** The stages from commands to code, for one engine. Any thread may use it. */
final class Pipeline {
    /** A program of more loops than a hello world is likely to be compiled, so linking starts with its run. */
    private static final int FEW_LOOPS = 4;

    private final Commands commands;
    private final Policy policy;
    private final boolean makesNative;
    private volatile boolean linked;
    private volatile boolean vectors;

    /**
     * Finds out what this platform can do.
     *
     * @throws UnsupportedOperationException if the engine is native, and machine code cannot be had
     */
    Pipeline(Commands commands, Engine engine, Policy policy) {
        String obstacle = engine == Engine.INTERPRETER ? null : NativeCode.obstacle();
        this.commands = commands;
        this.policy = policy;
        this.makesNative = engine != Engine.INTERPRETER && obstacle == null;
        if (engine == Engine.NATIVE) {
            if (obstacle != null) {
                throw new UnsupportedOperationException(obstacle);
            }
            link();
        } else if (commands.loops() > FEW_LOOPS) {
            startLinking();
        }
    }

    /**
     * Makes code of what is in focus.
     *
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     */
    Code run(Focus focus, CompileBudget budget) {
        if (commands.loops() <= FEW_LOOPS) {
            startLinking();
        }
        List<Op> routines = Optimiser.optimise(commands, focus, budget);
        Code code = makesNative ? compileNative(routines, budget) : null;
        return code != null ? code : Encoder.encode(routines, commands.dialect(), budget);
    }

    /** Returns null if the system refuses pages for machine code. */
    private @Nullable Code compileNative(List<Op> routines, CompileBudget budget) {
        try {
            link();
            return new NativeCode(routines, commands.dialect(), vectors, budget);
        } catch (UnsupportedOperationException _) {
            return null;
        }
    }

    /** The first call of machine code starts the foreign linker, which takes a while. */
    private synchronized void link() {
        if (!linked) {
            vectors = NativeCode.hasVectors() && policy.allowsVectors();
            linked = true;
        }
    }

    private void startLinking() {
        try {
            if (makesNative && !linked) {
                policy.background().execute(this::linkAhead);
            }
        } catch (OutOfMemoryError _) {
            // The system has no thread to give, and the compilation links for itself.
        }
    }

    private void linkAhead() {
        try {
            link();
        } catch (RuntimeException | Error _) {
            // The compilation meets the same fault, and deals with it.
        }
    }
}
