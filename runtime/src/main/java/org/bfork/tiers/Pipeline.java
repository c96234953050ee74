package org.bfork.tiers;

import java.util.List;
import java.util.function.Consumer;
import org.bfork.engine.Code;
import org.bfork.engine.interpreter.Encoder;
import org.bfork.engine.x86.NativeCode;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.passes.Focus;
import org.bfork.ir.passes.Optimiser;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;

/** The stages from commands to code, for one engine. Any thread may use it. */
final class Pipeline {
    /** A program of more loops than a hello world is likely to be compiled, so linking starts with its run. */
    private static final int FEW_LOOPS = 4;

    private final Commands commands;
    private final Engine engine;
    private final Policy policy;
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
        this.engine = obstacle == null ? engine : Engine.INTERPRETER;
        this.policy = policy;
        if (engine == Engine.NATIVE) {
            if (obstacle != null) {
                throw new UnsupportedOperationException(obstacle);
            }
            link();
        }
        if (this.engine == Engine.AUTO && commands.loops() > FEW_LOOPS) {
            startLinking();
        }
    }

    /**
     * Makes a version, and hands on each form of it as it is ready.
     *
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     */
    void run(Focus focus, CompileBudget budget, Consumer<Code> publisher) {
        if (engine == Engine.AUTO && !linked) {
            startLinking();
        }
        List<Op> routines = Optimiser.optimise(commands, focus, budget);
        // Once the linker is there, machine code takes little longer to make than the interpreter's nodes.
        if (linked && compileNative(routines, budget, publisher)) {
            return;
        }
        publisher.accept(Encoder.encode(routines, commands.dialect(), budget));
        if (engine == Engine.AUTO) {
            compileNative(routines, budget, publisher);
        }
    }

    /** Returns false if the system refuses pages for machine code. */
    private boolean compileNative(List<Op> routines, CompileBudget budget, Consumer<Code> publisher) {
        try {
            link();
            publisher.accept(new NativeCode(routines, commands.dialect(), vectors, budget));
            return true;
        } catch (UnsupportedOperationException _) {
            return false;
        }
    }

    /** The first call of machine code starts the foreign linker, which takes a while. */
    private void link() {
        if (!linked) {
            vectors = NativeCode.hasVectors() && policy.allowsVectors();
            linked = true;
        }
    }

    private void startLinking() {
        try {
            policy.background().execute(this::linkAhead);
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
