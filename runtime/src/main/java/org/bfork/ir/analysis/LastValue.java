package org.bfork.ir.analysis;

import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Effects;
import org.bfork.ir.Op;

/**
 * Finds out whether a block leaves a cell at 0, whatever it found there. It searches backwards for the last operation
 * that says anything about the cell, which is seldom far from the end.
 */
public final class LastValue implements Effects {
    /** From the best to the worst. */
    private enum Verdict { ZERO, UNCHANGED, UNKNOWN }

    private int cell;
    private Verdict verdict = Verdict.UNCHANGED;

    private LastValue(int cell) {
        this.cell = cell;
    }

    public static boolean isZero(int offset, Block block, CompileBudget budget) {
        return budget.spend(block.weight()) && new LastValue(offset).search(block) == Verdict.ZERO;
    }

    @Override
    public void writes(int other) {
        verdict = other == cell ? Verdict.UNKNOWN : verdict;
    }

    @Override
    public void sets(int other, long value) {
        verdict = other != cell ? verdict : value == 0 ? Verdict.ZERO : Verdict.UNKNOWN;
    }

    @Override
    public void finds(int other, long value) {
        sets(other, value);
    }

    @Override
    public void writesAnyCell() {
        verdict = Verdict.UNKNOWN;
    }

    @Override
    public void movesBy(int distance) {
        cell += distance;
    }

    @Override
    public void movesUnknown(int other, int direction) {
        verdict = Verdict.UNKNOWN;
    }

    @Override
    public void alwaysExits() {
        verdict = Verdict.UNKNOWN;
    }

    private Verdict search(Block block) {
        for (int i = block.ops().size() - 1; i >= 0 && verdict == Verdict.UNCHANGED; i--) {
            Op op = block.ops().get(i);
            op.declare(this);
            if (op instanceof Op.Loop loop && loop.offset() == cell) {
                verdict = Verdict.ZERO;
            } else if (op instanceof Op.If conditional) {
                Verdict otherwise = verdictOf(conditional.otherwise());
                verdict = worse(verdictOf(conditional.body()),
                        conditional.offset() == cell && otherwise == Verdict.UNCHANGED ? Verdict.ZERO : otherwise);
            } else {
                for (Block body : op.bodies()) {
                    verdict = worse(verdict, body.isStationary() ? verdictOf(body) : Verdict.UNKNOWN);
                }
            }
        }
        return verdict;
    }

    /** An arm that moves may leave the cell unchanged, but under another offset. */
    private Verdict verdictOf(Block arm) {
        Verdict found = new LastValue(cell).search(arm);
        return found == Verdict.UNCHANGED && !arm.isStationary() ? Verdict.UNKNOWN : found;
    }

    private static Verdict worse(Verdict one, Verdict other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
