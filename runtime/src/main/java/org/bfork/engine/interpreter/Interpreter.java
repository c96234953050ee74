package org.bfork.engine.interpreter;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.Doors;
import org.bfork.ir.Assign;
import org.bfork.ir.Margin;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** Runs {@link Opcodes} in plain Java. */
final class Interpreter implements Code {
    private final long[] instructions;
    private final List<Polynomial> polynomials;
    private final List<Op.Skip> skips;
    private final Doors doors;
    private final CellWidth cellWidth;
    private final Dialect dialect;

    Interpreter(long[] instructions, List<Polynomial> polynomials, List<Op.Skip> skips, Doors doors, Dialect dialect) {
        this.instructions = instructions;
        this.polynomials = polynomials;
        this.skips = skips;
        this.doors = doors;
        this.cellWidth = CellWidth.of(dialect);
        this.dialect = dialect;
    }

    @Override
    public Doors doors() {
        return doors;
    }

    @Override
    public int run(ThreadState state, int start) {
        long[] code = instructions;
        CellWidth width = cellWidth;
        byte[] tape = state.tape.memory();
        int base = state.tape.address();
        long fuel = state.fuel;
        int at = start;
        while (true) {
            switch ((int) code[at]) {
                case Opcodes.ADD -> {
                    add(width, tape, base + (int) code[at + 1], code[at + 2]);
                    at += 3;
                }
                case Opcodes.SET -> {
                    width.store(tape, base + (int) code[at + 1], code[at + 2]);
                    at += 3;
                }
                case Opcodes.ADD_TWO -> {
                    add(width, tape, base + (int) code[at + 1], code[at + 2]);
                    add(width, tape, base + (int) code[at + 3], code[at + 4]);
                    at += 5;
                }
                case Opcodes.ADD_MULTIPLE -> {
                    long amount = width.load(tape, base + (int) code[at + 2]) * code[at + 3];
                    add(width, tape, base + (int) code[at + 1], amount);
                    at += 4;
                }
                case Opcodes.TRANSFER -> {
                    int source = base + (int) code[at + 2];
                    add(width, tape, base + (int) code[at + 1], width.load(tape, source) * code[at + 3]);
                    width.store(tape, source, code[at + 4]);
                    at += 5;
                }
                case Opcodes.LINEAR -> {
                    width.store(tape, base + (int) code[at + 1], code[at + 2]
                            + width.load(tape, base + (int) code[at + 3]) * code[at + 4]
                            + width.load(tape, base + (int) code[at + 5]) * code[at + 6]);
                    at += 7;
                }
                case Opcodes.EVALUATE -> {
                    long value = polynomials.get((int) code[at + 2]).evaluate(width, tape, base);
                    width.store(tape, base + (int) code[at + 1], value);
                    at += 3;
                }
                case Opcodes.BOUNDED_ADD -> {
                    if (!addBounded(state, base + (int) code[at + 1], code[at + 2], 1)) {
                        return leave(state, base, fuel, code[at + 3]);
                    }
                    at += 4;
                }
                case Opcodes.BOUNDED_ADD_MULTIPLE -> {
                    long times = width.load(tape, base + (int) code[at + 4]);
                    if (!addBounded(state, base + (int) code[at + 1], code[at + 2], times)) {
                        return leave(state, base, fuel, code[at + 3]);
                    }
                    at += 5;
                }
                case Opcodes.OUTPUT -> {
                    if (!state.output.hasRemaining()) {
                        return leave(state, base, fuel, code[at + 2]);
                    }
                    state.output.put(tape[base + (int) code[at + 1]]);
                    at += 3;
                }
                case Opcodes.INPUT -> {
                    if (!state.input.hasRemaining()) {
                        return leave(state, base, fuel, code[at + 2]);
                    }
                    width.store(tape, base + (int) code[at + 1], state.input.take());
                    at += 3;
                }
                case Opcodes.MOVE -> {
                    base += (int) code[at + 1];
                    at += 2;
                }
                case Opcodes.GUARD -> {
                    if (isOutside(tape, base + (int) code[at + 1], base + (int) code[at + 2])) {
                        return leave(state, base, fuel, code[at + 3]);
                    }
                    at += 4;
                }
                case Opcodes.TEST -> at = width.load(tape, base + (int) code[at + 1]) == 0
                        ? (int) code[at + 2] : at + 3;
                case Opcodes.TEST_GUARD -> {
                    if (width.load(tape, base + (int) code[at + 1]) == 0) {
                        at = (int) code[at + 2];
                    } else if (isOutside(tape, base + (int) code[at + 3], base + (int) code[at + 4])) {
                        return leave(state, base, fuel, code[at + 5]);
                    } else {
                        at += 6;
                    }
                }
                case Opcodes.REPEAT -> {
                    if (width.load(tape, base + (int) code[at + 1]) == 0) {
                        at += 4;
                    } else if (--fuel <= 0) {
                        return leave(state, base, fuel, code[at + 3]);
                    } else {
                        at = (int) code[at + 2];
                    }
                }
                case Opcodes.MOVE_REPEAT -> {
                    base += (int) code[at + 1];
                    if (width.load(tape, base + (int) code[at + 2]) == 0) {
                        at += 7;
                    } else if (--fuel <= 0 || isOutside(tape, base + (int) code[at + 4], base + (int) code[at + 5])) {
                        return leave(state, base, fuel, code[at + 6]);
                    } else {
                        at = (int) code[at + 3];
                    }
                }
                case Opcodes.SCAN -> {
                    int from = base + (int) code[at + 1];
                    int found = scan(width, tape, from, (int) code[at + 2], code[at + 3]);
                    base += found - from;
                    fuel -= Math.abs(found - from) >> 4;
                    if (width.load(tape, found) != code[at + 3]) {
                        return leave(state, base, fuel, code[at + 4]);
                    }
                    at += 5;
                }
                case Opcodes.SKIP -> {
                    skip(skips.get((int) code[at + 1]), tape, base);
                    at += 2;
                }
                default -> {
                    return leave(state, base, fuel, code[at + 1]);
                }
            }
        }
    }

    private static void add(CellWidth width, byte[] tape, int cell, long amount) {
        width.store(tape, cell, width.load(tape, cell) + amount);
    }

    private static boolean isOutside(byte[] tape, int lowest, int highest) {
        return lowest < Tape.PADDING || highest >= tape.length - Tape.PADDING;
    }

    /** Returns the address of the value, or of the last cell on the way that is inside the window. */
    private static int scan(CellWidth width, byte[] tape, int from, int stride, long sought) {
        int cell = from;
        while (width.load(tape, cell) != sought && !isOutside(tape, cell + stride, cell + stride)) {
            cell += stride;
        }
        return cell;
    }

    private boolean addBounded(ThreadState state, int cell, long factor, long times) {
        byte[] tape = state.tape.memory();
        long value = cellWidth.load(tape, cell);
        boolean fits = cellWidth.fits(value, factor, times);
        if (fits || state.saturatesFreely(dialect)) {
            cellWidth.store(tape, cell, fits ? value + factor * times : cellWidth.bound(factor));
            return true;
        }
        return false;
    }

    private void skip(Op.Skip skip, byte[] tape, int base) {
        int shift = cellWidth.shift();
        if (isOutside(tape, base + (skip.reach().low() << shift), base + (skip.reach().high() << shift))
                || !allAre(true, skip.zero(), tape, base) || !allAre(false, skip.nonzero(), tape, base)) {
            return;
        }
        long passes = -1;
        for (Polynomial distance : skip.distances()) {
            long value = distance.evaluate(cellWidth, tape, base) & cellWidth.top();
            passes = Long.compareUnsigned(value, passes) < 0 ? value : passes;
        }
        if (Long.compareUnsigned(passes, 1) > 0 && hold(skip.margins(), passes - 1, tape, base)) {
            for (Assign step : skip.steps()) {
                long amount = step.value().evaluate(cellWidth, tape, base) * (passes - 1);
                add(cellWidth, tape, base + (step.offset() << shift), amount);
            }
        }
    }

    private boolean hold(List<Margin> margins, long passes, byte[] tape, int base) {
        for (Margin margin : margins) {
            long first = margin.value().evaluate(cellWidth, tape, base);
            if (first < 0 || first + passes * margin.change().evaluate(cellWidth, tape, base) < 0) {
                return false;
            }
        }
        return true;
    }

    private boolean allAre(boolean zero, List<Polynomial> tests, byte[] tape, int base) {
        for (Polynomial test : tests) {
            if (((test.evaluate(cellWidth, tape, base) & cellWidth.top()) == 0) != zero) {
                return false;
            }
        }
        return true;
    }

    private static int leave(ThreadState state, int base, long fuel, long site) {
        state.tape.setAddress(base);
        state.fuel = fuel;
        return (int) site;
    }
}
