package org.bfork.tiers;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bfork.engine.Backend;
import org.bfork.engine.Code;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Optimiser;
import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;

/** The stages from commands to code, for one back end. Any thread may use it. */
final class Pipeline {
    final Commands commands;

    private final Metering metering;
    private final Backend backend;
    private final Executor background;
    private final AtomicBoolean preparing = new AtomicBoolean();

    Pipeline(Commands commands, Metering metering, Backend backend, Executor background) {
        this.metering = metering;
        this.commands = commands;
        this.backend = backend;
        this.background = background;
    }

    /**
     * Makes code of what is in scope.
     *
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     */
    Code run(CompileScope scope, CompileBudget budget) {
        startPreparing();
        List<Op> routines = Optimiser.optimise(commands, scope, metering, budget);
        return backend.compile(routines, commands.dialect(), metering, budget);
    }

    /** Lets the back end get ready on another thread. If there is none, the compilation prepares for itself. */
    void startPreparing() {
        if (backend.needsPreparing() && !preparing.getAndSet(true)) {
            CompilerFaults.tryStart(background, this::prepare);
        }
    }

    private void prepare() {
        try {
            backend.prepare();
        } catch (RuntimeException | Error _) {
            // The compilation meets the same fault, and deals with it.
        }
    }
}
