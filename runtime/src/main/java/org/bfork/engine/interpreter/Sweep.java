package org.bfork.engine.interpreter;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;
import org.jspecify.annotations.Nullable;

/**
 * A loop that walks along the tape and does a little at each stop, run without dispatch. Each iteration sets
 * {@code target = keep * target + factor * source + amount} and {@code source = stay * source + rest}, and adds to
 * one more cell. Cells and distances are in bytes.
 */
record Sweep(int counter, int stride, int lowest, int highest, int target, long keep, long factor, long amount,
        int source, long stay, long rest, int other, long otherAmount) {
    /** The loop as a sweep, or null. */
    static @Nullable Sweep of(Op.Loop loop, CellWidth width) {
        List<Op> body = loop.body().ops();
        if (body.size() != 3 || !(body.get(0) instanceof Op.BoundsGuard guard)
                || !(body.get(1) instanceof Op.Update update)
                || !(body.get(2) instanceof Op.Move move)) {
            return null;
        }
        List<Assign> pair = new ArrayList<>(update.assigns());
        Assign other = pair.size() == 3 ? removeLoneAddition(pair) : null;
        Assign target = pair.getFirst();
        Assign source = pair.getLast();
        if (pair.size() > 2 || !readsOnly(source.value(), source.offset(), source.offset())
                || !readsOnly(target.value(), target.offset(), source.offset())) {
            return null;
        }
        int shift = width.shift();
        return new Sweep(loop.offset() << shift, move.distance() << shift, guard.range().low() << shift,
                guard.range().high() << shift, target.offset() << shift, factorOf(target.offset(), target.value()),
                factorOf(source.offset(), target.value()), target.value().constant(),
                source.offset() << shift, factorOf(source.offset(), source.value()), source.value().constant(),
                other == null ? 0 : other.offset() << shift, other == null ? 0 : other.value().constant());
    }

    /**
     * Returns the base pointer at which the counter is 0, at which an iteration would reach outside the window, or
     * which is more than {@code range} away.
     */
    int run(CellWidth width, Tape window, int from, long range) {
        byte[] tape = window.memory();
        // These bound the counter's address, which unlike the base pointer never overflows.
        int start = from + counter;
        int first = (int) Math.max(window.start() + (counter - lowest), start - range);
        int end = (int) Math.min(window.end() - (highest - counter), start + range + 1);
        int base = from;
        while (width.load(tape, base + counter) != 0 && base + counter >= first && base + counter < end) {
            long value = width.load(tape, base + source);
            if (target != source) {
                long kept = keep == 0 ? 0 : keep * width.load(tape, base + target);
                width.store(tape, base + target, kept + factor * value + amount);
            }
            width.store(tape, base + source, stay * value + rest);
            if (otherAmount != 0) {
                width.add(tape, base + other, otherAmount);
            }
            base += stride;
        }
        return base;
    }

    /** Takes out an assignment that adds a constant to a cell that the others do not use. */
    private static @Nullable Assign removeLoneAddition(List<Assign> assigns) {
        for (int i = 0; i < assigns.size(); i++) {
            Polynomial increment = assigns.get(i).increment();
            int users = 0;
            for (Assign assign : assigns) {
                users += assign.offset() == assigns.get(i).offset() || assign.value().reads(assigns.get(i).offset())
                        ? 1 : 0;
            }
            if (increment != null && increment.isConstant() && users == 1) {
                return assigns.remove(i);
            }
        }
        return null;
    }

    private static boolean readsOnly(Polynomial value, int one, int another) {
        for (int cell : value.cells()) {
            if (cell != one && cell != another) {
                return false;
            }
        }
        return value.isLinear();
    }

    private static long factorOf(int cell, Polynomial value) {
        for (int i = 0; i < value.termCount(); i++) {
            if (value.term(i).cell(0) == cell) {
                return value.term(i).factor();
            }
        }
        return 0;
    }
}
