package org.bfork.tiers;

import org.bfork.engine.Code;
import org.bfork.engine.Doors;
import org.bfork.engine.x86.NativeCode;
import org.bfork.ir.Assign;
import org.bfork.ir.Entry;
import org.bfork.ir.Facts;
import org.bfork.ir.FlatLoop;
import org.bfork.ir.Site;
import org.bfork.machine.Budget;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Executor;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Runs a thread in optimised code wherever that lets it in, and on the stepper everywhere else. */
final class TieredExecutor implements Executor {
    private static final int STEPS_PER_REPORT = 1024;
    /** Going into code and out again takes about as long as this many passes through a loop. */
    private static final int FUEL_PER_VISIT = 16;

    private final Commands commands;
    private final Versions versions;
    private final Heat heat;
    private final Stepper stepper;
    private final CellWidth width;
    private volatile boolean ranNative;
    /** Shared by the run's threads without a lock: a lost count only delays a version. */
    private int unreportedSteps;

    TieredExecutor(Commands commands, Versions versions) {
        this.commands = commands;
        this.versions = versions;
        this.heat = versions.heat();
        this.stepper = new Stepper(commands);
        this.width = CellWidth.of(commands.dialect());
    }

    @Override
    public Engine engine() {
        return ranNative ? Engine.NATIVE : Engine.INTERPRETER;
    }

    @Override
    public Stop run(ThreadState state, Budget budget) {
        boolean mustStep = false;
        boolean refused = false;
        Stop stop = null;
        int steps = 0;
        while (stop == null && (state.fuel > 0 || mustStep)) {
            Code code = versions.current();
            // Code would only hand a fork straight back.
            boolean mayEnter = !mustStep && commands.at(state.pc) != Command.FORK;
            Doors.Door door = code != null && mayEnter ? code.doors().at(state.pc) : null;
            if (code != null && door != null && admits(door.entry(), state.tape, budget)) {
                mustStep = visit(code, door, state).needsStepper();
                refused = false;
            } else {
                refused |= door != null;
                mustStep = false;
                stop = step(state, budget, refused);
                if (++steps == STEPS_PER_REPORT) {
                    report(steps);
                    steps = 0;
                }
            }
        }
        report(steps);
        return stop == null ? Stop.SLICE : stop;
    }

    private boolean admits(Entry entry, Tape tape, Budget budget) {
        if (!tape.cover(entry.reach().low() - entry.offset(), entry.reach().high() - entry.offset(), budget)) {
            return false;
        }
        Facts facts = entry.facts();
        for (int i = 0; i < facts.size(); i++) {
            int offset = facts.offset(i) - entry.offset();
            if (!tape.holds(offset, offset) || width.signed(tape.get(offset)) != facts.value(i)) {
                return false;
            }
        }
        return true;
    }

    private Site visit(Code code, Doors.Door door, ThreadState state) {
        if (!ranNative && code instanceof NativeCode) {
            ranNative = true;
        }
        Tape tape = state.tape;
        tape.shift(-door.entry().offset());
        Site site = code.doors().site(code.run(state, door.start()));
        for (int i = 0; i < site.undo().size(); i++) {
            Assign undo = site.undo().get(i);
            tape.set(undo.offset(), undo.value().evaluate(width, tape.memory(), tape.address()));
        }
        tape.shift(site.offset());
        state.pc = site.pc();
        state.fuel -= FUEL_PER_VISIT;
        return site;
    }

    private @Nullable Stop step(ThreadState state, Budget budget, boolean refused) {
        state.fuel--;
        if (commands.at(state.pc) == Command.OPEN) {
            if (refused) {
                heat.countRefusal(state.pc);
            }
            if (state.tape.get() != 0) {
                heat.countPass(state.pc);
                runAhead(state, budget);
            }
        }
        return stepper.stride(state, budget);
    }

    /** Optimised code has no door inside a flat loop, and with wide cells the stepper could take years over one. */
    private void runAhead(ThreadState state, Budget budget) {
        FlatLoop flat = FlatLoop.at(commands, state.pc);
        if (flat != null) {
            flat.runAhead(state, budget);
        }
    }

    private void report(int steps) {
        int total = unreportedSteps + steps;
        unreportedSteps = total < STEPS_PER_REPORT ? total : 0;
        if (total >= STEPS_PER_REPORT) {
            versions.countSteps(total);
        }
    }
}
