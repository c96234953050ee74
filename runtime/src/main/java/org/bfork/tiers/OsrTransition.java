package org.bfork.tiers;

import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.CountCorrection;
import org.bfork.ir.Facts;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.SideExit;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Fuel;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Commands;

/**
 * On-stack entry and deoptimisation: takes a running thread into optimised code at an {@link OsrEntry}, and out again
 * at a {@link SideExit}. Each way it applies the compensation, and squares the count of steps.
 */
final class OsrTransition {
    /** For going into code and out again. */
    static final int FUEL = 16;

    private final Commands commands;
    private final CellWidth width;
    private final boolean counts;

    OsrTransition(Commands commands, Metering metering) {
        this.commands = commands;
        this.width = CellWidth.of(commands.dialect());
        this.counts = metering.countsSteps();
    }

    /** Code that counts pays only for iterations, so a thread pays for all else that lies ahead as it goes in. */
    boolean isAffordable(ThreadState state) {
        return !counts || commands.steps().ahead(state.pc) <= state.stepsLeft;
    }

    /** Widens the window as an entry needs it, or returns false. */
    static boolean cover(CompiledEntry entry, ThreadState state, MemoryBudget budget) {
        return state.cover(entry.lowest(), entry.highest(), true, budget);
    }

    boolean factsHold(CompiledEntry entry, Tape tape) {
        Facts facts = entry.facts();
        for (int i = 0; i < facts.size(); i++) {
            int offset = facts.offset(i);
            if (!tape.holds(offset, offset) || width.signed(tape.get(offset)) != facts.value(i)) {
                return false;
            }
        }
        return true;
    }

    /** Runs the code, for a thread that has passed those three checks, and returns where it has left. */
    SideExit run(CompiledEntry entry, ThreadState state) {
        Tape tape = state.tape;
        tape.shift(-entry.offset());
        apply(entry.compensation(), tape);
        if (counts) {
            state.stepsLeft -= commands.steps().ahead(state.pc);
            entry.owed().book(-1, state, width, tape.address());
        }
        SideExit sideExit = entry.code().run(state, entry.start());
        if (counts) {
            settle(sideExit, state);
        }
        apply(sideExit.compensation(), tape);
        tape.shift(sideExit.offset());
        // Code pays at each jump back for the way there, which leaves only how far it has come in all.
        state.fuel -= FUEL + sideExit.compensation().size() + Fuel.forOptimised(Math.max(0, sideExit.pc() - state.pc));
        state.pc = sideExit.pc();
        return sideExit;
    }

    private void settle(SideExit sideExit, ThreadState state) {
        CountCorrection correction = sideExit.correction();
        Tape tape = state.tape;
        long rounds = 1;
        if (correction.stride() != 0) {
            // A scan changes no cell, so the iterations that cannot be paid for are undone by moving back.
            int iterations = state.scanned / (correction.stride() << width.shift());
            rounds = Math.min(iterations, state.stepsLeft / commands.steps().ofIteration(sideExit.pc()));
            tape.shift((int) (rounds - iterations) * correction.stride());
        }
        correction.owed().book(rounds, state, width, tape.address());
        correction.advanced().book(-1, state, width, tape.address());
        state.stepsLeft += commands.steps().ahead(sideExit.pc());
    }

    private void apply(List<Assign> assigns, Tape tape) {
        for (int i = 0; i < assigns.size(); i++) {
            Assign assign = assigns.get(i);
            tape.set(assign.offset(), assign.value().evaluate(width, tape.memory(), tape.address()));
        }
    }
}
