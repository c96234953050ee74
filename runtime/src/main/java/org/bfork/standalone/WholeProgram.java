package org.bfork.standalone;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Feedback;
import org.bfork.ir.passes.Optimiser;
import org.bfork.ir.passes.Span;
import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;
import org.bfork.tiers.TrialRun;
import org.jspecify.annotations.Nullable;

/** Optimises all of a program, a piece at a time, so that the optimiser's memory does not grow with it. */
final class WholeProgram implements CompileScope {
    private final Commands commands;
    private final int pieceRows;
    private final TrialRun trial;
    private final Deque<Span> rest = new ArrayDeque<>();
    private boolean hasBegun;

    WholeProgram(Commands commands, int pieceRows) {
        this.commands = commands;
        this.pieceRows = pieceRows;
        this.trial = new TrialRun(commands);
    }

    boolean hasNextPiece() {
        return !hasBegun || !rest.isEmpty();
    }

    List<Op> nextPiece() {
        List<Op> routines = Optimiser.optimise(commands, this, Metering.NONE, new CompileBudget(pieceRows));
        hasBegun = true;
        return routines;
    }

    @Override
    public boolean takesStart() {
        return !hasBegun;
    }

    @Override
    public @Nullable Span next() {
        return rest.poll();
    }

    @Override
    public boolean hasRepeated(int loop) {
        return trial.hasRepeated(loop);
    }

    @Override
    public Feedback feedback() {
        return trial.feedback();
    }

    @Override
    public void putOff(Span span) {
        rest.add(span);
    }
}
