package org.bfork.tiers;

import org.bfork.engine.Code;
import org.bfork.ir.Site;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Runs a thread in optimised code wherever that lets it in, and else on the cold runner or the stepper. */
final class TieredExecutor implements Executor {
    private static final int ROWS_PER_REPORT = 1024;

    private final Commands commands;
    private final Tiers tiers;
    private final Metering metering;
    private final Heat heat;
    private final FlatLoops flatLoops;
    private final Gate gate;
    private final ColdRunner coldRunner;
    private final Stepper stepper;
    private volatile Engine used = Engine.INTERPRETER;

    TieredExecutor(Commands commands, Tiers tiers) {
        this.commands = commands;
        this.tiers = tiers;
        this.metering = tiers.metering;
        this.heat = tiers.heat;
        this.flatLoops = tiers.flatLoops;
        this.gate = new Gate(commands, metering);
        this.coldRunner = new ColdRunner(commands, heat, flatLoops);
        this.stepper = new Stepper(commands);
    }

    @Override
    public Engine engine() {
        return used;
    }

    @Override
    public boolean isReady() {
        return tiers.isReady();
    }

    @Override
    public void open(Runnable onReady) {
        tiers.open(onReady);
    }

    @Override
    public void close(boolean cutShort) {
        tiers.close(cutShort);
    }

    @Override
    public Stop run(ThreadState state, MemoryBudget budget) {
        // Machine code checks no bounds.
        if (metering == Metering.PASSES ? state.passes.length < commands.rows()
                : metering == Metering.CHANGES && state.watched == null) {
            throw new IllegalArgumentException("the thread lacks what " + metering + " needs");
        }
        if (state.pc == 0 && state.tape.get() != 0) {
            heat.noteNonzeroStart();
        }
        if (state.fuel > 0) {
            // A flat loop that is compiled pass by pass for an edge's sake could take years elsewhere on the tape.
            solveFlatLoop(state, budget);
            state.fuel = Math.max(state.fuel, 1);
        }
        Stop stop = runSlice(state, budget, tiers.inUse());
        tiers.requireNoBug();
        return stop;
    }

    @SuppressWarnings("ReferenceEquality")
    private Stop runSlice(ThreadState state, MemoryBudget budget, Versions versions) {
        // The code that has left for the stepper's sake, and would only do so again.
        Code stuck = null;
        boolean nearEdge = false;
        Stop stop = null;
        int coldRows = 0;
        long fuelInCode = 0;
        long fuel = state.fuel;
        long startNanos = tiers.timesSlices() ? System.nanoTime() : 0;
        while (stop == null && (state.fuel > 0 || wouldReenter(stuck, state, versions))) {
            EntryIndex entries = versions.entries();
            Way way = state.fuel > 0 ? entries.at(state.pc) : null;
            // Code would only hand a fork straight back.
            way = way == null || way.code() == stuck || commands.at(state.pc) == Command.FORK
                    || !gate.isAffordable(state) ? null : way;
            boolean covered = way != null && Gate.cover(way, state, budget);
            if (way != null && covered && gate.factsHold(way, state.tape)) {
                fuelInCode += state.fuel;
                stuck = visit(way, state).needsStepper() ? way.code() : null;
                fuelInCode -= state.fuel;
                coldRows += stuck == null ? 0 : Gate.FUEL_PER_VISIT;
                nearEdge = false;
            } else {
                // An edge may lie in any loop up to the next entry, but a false fact concerns this command alone.
                nearEdge |= way != null && !covered;
                if ((nearEdge || way != null) && commands.at(state.pc) == Command.OPEN) {
                    heat.countRefusal(state.pc);
                }
                stuck = null;
                int rows = state.watched != null ? 0
                        : coldRunner.run(state, budget, entries, Math.clamp(state.fuel, 0, ROWS_PER_REPORT), nearEdge);
                stop = rows > 0 ? null : step(state, budget);
                state.fuel -= Math.max(rows, 1);
                coldRows += Math.max(rows, 1);
            }
            if (coldRows >= ROWS_PER_REPORT) {
                report(coldRows, state, versions);
                coldRows = 0;
            }
        }
        // Threads that fork all the time come here so often that their cores would fight over the count.
        if (versions.mayNeedMore()) {
            report(coldRows, state, versions);
        }
        if (tiers.timesSlices() && fuel - state.fuel >= ROWS_PER_REPORT) {
            tiers.countSlice(versions, fuelInCode, System.nanoTime() - startNanos);
        }
        return stop == null ? Stop.SLICE : stop;
    }

    /** Then the slice needs one more step, or the next would do no better. Any other step could pass an entry by. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean wouldReenter(@Nullable Code stuck, ThreadState state, Versions versions) {
        Way way = stuck == null ? null : versions.entries().at(state.pc);
        return way != null && way.code() == stuck;
    }

    private Site visit(Way way, ThreadState state) {
        if (used == Engine.INTERPRETER && way.code().engine() != used) {
            used = way.code().engine();
        }
        Site site = gate.visit(way, state);
        if (site.mispredicted() != Site.NO_LOOP) {
            heat.countMisprediction(site.mispredicted());
        }
        return site;
    }

    private @Nullable Stop step(ThreadState state, MemoryBudget budget) {
        Command command = commands.at(state.pc);
        if (command == Command.OPEN && state.tape.get() != 0) {
            heat.countPass(commands.rowOf(state.pc), state.pc);
            solveFlatLoop(state, budget);
        } else if ((command == Command.INCREMENT || command == Command.DECREMENT || command == Command.INPUT)
                && state.watches(0)) {
            return Stop.SLICE;
        }
        return stepper.stride(state, budget);
    }

    /** If the thread stands at one. */
    private void solveFlatLoop(ThreadState state, MemoryBudget budget) {
        int row = commands.rowOf(state.pc);
        if (commands.ofRow(row) == Command.OPEN && flatLoops.mayBeFlat(row) && state.tape.get() != 0) {
            // The call spends fuel too, so it comes before the fuel is read.
            int cost = flatLoops.runAhead(row, state, budget);
            state.fuel -= cost;
        }
    }

    private static void report(int coldRows, ThreadState state, Versions versions) {
        int batch = versions.gatherColdRows(coldRows);
        if (batch > 0) {
            versions.countColdRows(batch);
            if (versions.pauseForFirst()) {
                state.fuel = 0;
            }
        }
    }
}
