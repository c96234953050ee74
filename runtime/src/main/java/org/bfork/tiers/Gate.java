package org.bfork.tiers;

import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Balance;
import org.bfork.ir.Facts;
import org.bfork.ir.Site;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Fuel;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Commands;

/** Takes a thread into optimised code and out again, and squares its tape and its count with the commands. */
final class Gate {
    /** For going into code and out again. */
    static final int FUEL_PER_VISIT = 16;

    private final Commands commands;
    private final CellWidth width;
    private final boolean counts;

    Gate(Commands commands, Metering metering) {
        this.commands = commands;
        this.width = CellWidth.of(commands.dialect());
        this.counts = metering.countsSteps();
    }

    /** Code that counts pays only for passes, so a thread pays for all else that lies ahead as it goes in. */
    boolean isAffordable(ThreadState state) {
        return !counts || commands.steps().ahead(state.pc) <= state.stepsLeft;
    }

    /** Widens the window as an entry needs it, or returns false. */
    static boolean cover(Way way, ThreadState state, MemoryBudget budget) {
        return state.cover(way.lowest(), way.highest(), true, budget);
    }

    boolean factsHold(Way way, Tape tape) {
        Facts facts = way.facts();
        for (int i = 0; i < facts.size(); i++) {
            int offset = facts.offset(i);
            if (!tape.holds(offset, offset) || width.signed(tape.get(offset)) != facts.value(i)) {
                return false;
            }
        }
        return true;
    }

    /** Runs the code, for a thread that has passed those three checks, and returns where it has left. */
    Site visit(Way way, ThreadState state) {
        Tape tape = state.tape;
        tape.shift(-way.offset());
        apply(way.redo(), tape);
        if (counts) {
            state.stepsLeft -= commands.steps().ahead(state.pc);
            way.owed().book(-1, state, width, tape.address());
        }
        Site site = way.code().entries().site(way.code().run(state, way.start()));
        if (counts) {
            settle(site, state);
        }
        apply(site.fixUps(), tape);
        tape.shift(site.offset());
        // Code pays at each jump back for the way there, which leaves only how far it has come in all.
        state.fuel -= FUEL_PER_VISIT + site.fixUps().size() + Fuel.forOptimised(Math.max(0, site.pc() - state.pc));
        state.pc = site.pc();
        return site;
    }

    private void settle(Site site, ThreadState state) {
        Balance balance = site.balance();
        Tape tape = state.tape;
        long rounds = 1;
        if (balance.stride() != 0) {
            // A scan changes no cell, so the passes that cannot be paid for are undone by moving back.
            int passes = state.scanned / (balance.stride() << width.shift());
            rounds = Math.min(passes, state.stepsLeft / commands.steps().ofPass(site.pc()));
            tape.shift((int) (rounds - passes) * balance.stride());
        }
        balance.owed().book(rounds, state, width, tape.address());
        balance.advanced().book(-1, state, width, tape.address());
        state.stepsLeft += commands.steps().ahead(site.pc());
    }

    private void apply(List<Assign> assigns, Tape tape) {
        for (int i = 0; i < assigns.size(); i++) {
            Assign assign = assigns.get(i);
            tape.set(assign.offset(), assign.value().evaluate(width, tape.memory(), tape.address()));
        }
    }
}
