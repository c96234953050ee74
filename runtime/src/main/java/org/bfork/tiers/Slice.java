package org.bfork.tiers;

import org.bfork.engine.BaselineCode;
import org.bfork.engine.Code;
import org.bfork.ir.SideExit;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * One time slice of one thread. At each place it takes the best tier that lets the thread in: optimised code, baseline
 * code, the cold runner, and last the stepper. It reports the work of the lower tiers, which earns more code.
 */
final class Slice {
    private static final int ROWS_PER_REPORT = 1024;
    /** So much fuel in baseline code takes about as long as a row in cold code. */
    private static final int BASELINE_FUEL_PER_COLD_ROW = 3;

    private final Tiers tiers;
    private final Commands commands;
    private final Versions versions;
    private final ThreadState state;
    private final MemoryBudget budget;
    /** The code that has just exited at a command that it cannot run, and would only exit there again. */
    private @Nullable Code stuck;
    /** Whether optimised code has refused the thread for an edge, which may lie in any loop up to the next entry. */
    private boolean nearEdge;
    private int coldRows;
    private long fuelInOptimised;
    private Engine used = Engine.INTERPRETER;

    Slice(Tiers tiers, ThreadState state, MemoryBudget budget) {
        this.tiers = tiers;
        this.commands = tiers.commands;
        this.versions = tiers.inUse();
        this.state = state;
        this.budget = budget;
    }

    /** Runs the thread until its fuel is gone or it needs something, once. */
    Stop run() {
        if (state.fuel > 0) {
            // A flat loop that is left unsolved for an edge's sake could take years elsewhere on the tape.
            solveFlatLoop();
            state.fuel = Math.max(state.fuel, 1);
        }
        long fuel = state.fuel;
        long startNanos = tiers.timesSlices() ? System.nanoTime() : 0;
        Stop stop = null;
        while (stop == null && (state.fuel > 0 || wouldReenter())) {
            EntryIndex entries = versions.entries();
            CompiledEntry entry = state.fuel > 0 ? entries.at(state.pc) : null;
            if (!(entry == null ? runBaseline(entries) : runOptimised(entry))) {
                stop = runCold(entries);
            }
            if (coldRows >= ROWS_PER_REPORT) {
                report();
            }
        }
        // Threads that fork all the time come here so often that their cores would fight over the count.
        if (versions.mayNeedMore()) {
            report();
        }
        if (tiers.timesSlices() && fuel - state.fuel >= ROWS_PER_REPORT) {
            tiers.countSlice(versions, fuelInOptimised, System.nanoTime() - startNanos);
        }
        state.frame = null;
        return stop == null ? Stop.SLICE : stop;
    }

    /** The kind of generated code that has run, or else the interpreter. */
    Engine engine() {
        return used;
    }

    /** A slice must not end at an entry of the stuck code, or the next slice would make no progress either. */
    @SuppressWarnings("ReferenceEquality")
    private boolean wouldReenter() {
        CompiledEntry entry = stuck == null ? null : versions.entries().at(state.pc);
        return entry != null && entry.code() == stuck;
    }

    /** Returns false if the thread may not go in. */
    @SuppressWarnings("ReferenceEquality")
    private boolean runOptimised(CompiledEntry entry) {
        OsrTransition transition = tiers.transition;
        // Code would only hand a fork straight back.
        if (entry.code() == stuck || commands.at(state.pc) == Command.FORK || !transition.isAffordable(state)) {
            return false;
        }
        boolean covered = OsrTransition.cover(entry, state, budget);
        if (!covered || !transition.factsHold(entry, state.tape)) {
            // A false fact concerns this command alone. The caller counts the refusals that an edge brings about.
            nearEdge |= !covered;
            if (!nearEdge) {
                countRefusal();
            }
            return false;
        }
        long fuel = state.fuel;
        SideExit sideExit = transition.run(entry, state);
        fuelInOptimised += fuel - state.fuel;
        used = used == Engine.INTERPRETER ? entry.code().engine() : used;
        if (sideExit.mispredicted() != SideExit.NO_LOOP) {
            tiers.feedback.countMisprediction(sideExit.mispredicted());
        }
        stuck = sideExit.needsStepper() ? entry.code() : null;
        coldRows += stuck == null ? 0 : OsrTransition.FUEL;
        nearEdge = false;
        return true;
    }

    /** Returns false if the thread's next command is for cold code, whether baseline code has run or not. */
    private boolean runBaseline(EntryIndex entries) {
        Segments baseline = baseline();
        BaselineCode code = baseline == null || state.fuel <= 0 ? null
                : tiers.baselineTransition.codeFor(state, baseline);
        if (baseline == null || code == null) {
            return false;
        }
        long fuel = state.fuel;
        boolean mayGoOn = tiers.baselineTransition.run(code, state, baseline, entries);
        coldRows += (int) ((fuel - state.fuel) / BASELINE_FUEL_PER_COLD_ROW);
        used = used == Engine.INTERPRETER ? Engine.NATIVE : used;
        stuck = null;
        return mayGoOn;
    }

    private @Nullable Stop runCold(EntryIndex entries) {
        if (nearEdge) {
            countRefusal();
        }
        stuck = null;
        Segments baseline = baseline();
        int from = state.pc;
        int rows = state.watched != null ? 0 : new ColdRunner(tiers, state, entries, baseline, nearEdge)
                .run(Math.clamp(state.fuel, 0, ROWS_PER_REPORT), budget);
        Stop stop = rows > 0 ? null : step();
        state.fuel -= Math.max(rows, 1);
        coldRows += Math.max(rows, 1);
        if (baseline != null) {
            baseline.countColdRows(from, state.pc, rows);
        }
        return stop;
    }

    /** Near an edge only cold code runs, since it finds out which loops the edge concerns. */
    private @Nullable Segments baseline() {
        return nearEdge ? null : tiers.baseline();
    }

    private void countRefusal() {
        if (commands.at(state.pc) == Command.OPEN) {
            tiers.feedback.countRefusal(state.pc);
        }
    }

    private @Nullable Stop step() {
        Command command = commands.at(state.pc);
        if (command == Command.OPEN && state.tape.get() != 0) {
            tiers.profile.countIteration(commands.rowOf(state.pc), state.pc);
            solveFlatLoop();
        } else if ((command == Command.INCREMENT || command == Command.DECREMENT || command == Command.INPUT)
                && state.watches(0)) {
            return Stop.SLICE;
        }
        return tiers.stepper.stride(state, budget);
    }

    /** Does nothing unless the thread stands at a flat loop. */
    private void solveFlatLoop() {
        int row = commands.rowOf(state.pc);
        if (commands.ofRow(row) == Command.OPEN && tiers.flatLoops.mayBeFlat(row) && state.tape.get() != 0) {
            // The call spends fuel too, so it comes before the fuel is read.
            int cost = tiers.flatLoops.solve(row, state, budget);
            state.fuel -= cost;
        }
    }

    private void report() {
        // Baseline code gets enough done to be worth its core.
        if (versions.countColdRows(coldRows) && tiers.baseline() == null && versions.waitForFirst()) {
            state.fuel = 0;
        }
        coldRows = 0;
    }
}
