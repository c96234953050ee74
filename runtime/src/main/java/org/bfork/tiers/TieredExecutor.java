package org.bfork.tiers;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.ir.Assign;
import org.bfork.ir.Entry;
import org.bfork.ir.Facts;
import org.bfork.ir.Site;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Executor;
import org.bfork.machine.Fuel;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Runs a thread in optimised code wherever that lets it in, and else on the cold runner or the stepper. */
final class TieredExecutor implements Executor {
    private static final int STEPS_PER_REPORT = 1024;
    /** For going into code and out again. */
    private static final int STEPS_PER_VISIT = 16;

    private final Commands commands;
    private final Versions versions;
    private final Heat heat;
    private final ColdRunner coldRunner;
    private final Stepper stepper;
    private final CellWidth width;
    private volatile Engine used = Engine.INTERPRETER;
    /** Shared by the run's threads without a lock: a lost count only delays a version. */
    private int unreportedSteps;

    TieredExecutor(Commands commands, Versions versions) {
        this.commands = commands;
        this.versions = versions;
        this.heat = versions.heat();
        this.coldRunner = new ColdRunner(commands, heat);
        this.stepper = new Stepper(commands);
        this.width = CellWidth.of(commands.dialect());
    }

    @Override
    public Engine engine() {
        return used;
    }

    @Override
    public void open(Runnable onReady) {
        versions.open(onReady);
    }

    @Override
    public void close(boolean cutShort) {
        versions.close(cutShort);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public Stop run(ThreadState state, MemoryBudget budget) {
        // The code that has left for the stepper's sake, and would only do so again.
        Code stuck = null;
        boolean nearEdge = false;
        Stop stop = null;
        int steps = 0;
        long fuel = state.fuel;
        while (stop == null && (state.fuel > 0 || stuck != null)) {
            EntryIndex entries = versions.entries();
            EntryIndex.Way way = state.fuel > 0 ? entries.at(state.pc) : null;
            // Code would only hand a fork straight back.
            way = way != null && (way.code() == stuck || commands.at(state.pc) == Command.FORK) ? null : way;
            boolean covered = way != null && cover(way.entry(), state, budget);
            if (way != null && covered && factsHold(way.entry(), state.tape)) {
                stuck = visit(way, state).needsStepper() ? way.code() : null;
                steps += stuck == null ? 0 : STEPS_PER_VISIT;
                nearEdge = false;
            } else {
                // An edge may lie in any loop up to the next entry, but a false fact concerns this command alone.
                nearEdge |= way != null && !covered;
                boolean refused = nearEdge || way != null;
                stuck = null;
                int rows = refused ? 0 : coldRunner.run(state, entries, Math.clamp(state.fuel, 0, STEPS_PER_REPORT));
                stop = rows > 0 ? null : step(state, budget, refused);
                state.fuel -= Math.max(rows, 1);
                steps += Math.max(rows, 1);
            }
            if (steps >= STEPS_PER_REPORT) {
                report(steps, state);
                steps = 0;
            }
        }
        // Threads that fork all the time come here so often that their cores would fight over the count.
        if (versions.mayNeedAnother()) {
            report(steps, state);
        }
        if (fuel - state.fuel >= STEPS_PER_REPORT) {
            versions.countSlice(fuel - state.fuel, state.pc);
        }
        return stop == null ? Stop.SLICE : stop;
    }

    private static boolean cover(Entry entry, ThreadState state, MemoryBudget budget) {
        return state.cover(entry.reach().low() - entry.offset(), entry.reach().high() - entry.offset(), true, budget);
    }

    private boolean factsHold(Entry entry, Tape tape) {
        Facts facts = entry.facts();
        for (int i = 0; i < facts.size(); i++) {
            int offset = facts.offset(i) - entry.offset();
            if (!tape.holds(offset, offset) || width.signed(tape.get(offset)) != facts.value(i)) {
                return false;
            }
        }
        return true;
    }

    private Site visit(EntryIndex.Way way, ThreadState state) {
        Code code = way.code();
        if (used == Engine.INTERPRETER && code.engine() != used) {
            used = code.engine();
        }
        Tape tape = state.tape;
        tape.shift(-way.entry().offset());
        apply(way.entry().redo(), tape);
        Site site = code.entries().site(code.run(state, way.start()));
        apply(site.fixUps(), tape);
        if (site.mispredicted() != Site.NO_LOOP) {
            heat.countMisprediction(site.mispredicted());
        }
        tape.shift(site.offset());
        // Code pays at each jump back for the way there, which leaves only how far it has come in all.
        state.fuel -= STEPS_PER_VISIT + site.fixUps().size() + Fuel.forOptimised(Math.max(0, site.pc() - state.pc));
        state.pc = site.pc();
        return site;
    }

    private void apply(List<Assign> assigns, Tape tape) {
        for (int i = 0; i < assigns.size(); i++) {
            Assign assign = assigns.get(i);
            tape.set(assign.offset(), assign.value().evaluate(width, tape.memory(), tape.address()));
        }
    }

    private @Nullable Stop step(ThreadState state, MemoryBudget budget, boolean refused) {
        if (commands.at(state.pc) == Command.OPEN) {
            if (refused) {
                heat.countRefusal(state.pc);
            }
            if (state.tape.get() != 0) {
                heat.countPass(commands.rowOf(state.pc), state.pc);
                runAhead(state, budget);
            }
        }
        return stepper.stride(state, budget);
    }

    /** Optimised code has no entry inside a flat loop, and with wide cells the stepper could take years over one. */
    private void runAhead(ThreadState state, MemoryBudget budget) {
        FlatLoop flat = FlatLoop.at(commands, state.pc);
        state.fuel -= FlatLoop.fuelToFind(commands, state.pc);
        if (flat != null) {
            flat.runAhead(state, budget);
        }
    }

    private void report(int steps, ThreadState state) {
        int total = unreportedSteps + steps;
        unreportedSteps = total < STEPS_PER_REPORT ? total : 0;
        if (total >= STEPS_PER_REPORT) {
            versions.countSteps(total);
            if (versions.pauseForFirst()) {
                state.fuel = 0;
            }
        }
    }
}
