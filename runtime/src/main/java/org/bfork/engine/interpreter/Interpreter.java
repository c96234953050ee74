package org.bfork.engine.interpreter;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.Doors;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** Runs a graph of {@link Node}s in plain Java. */
final class Interpreter implements Code {
    /** A scan or a sweep costs a unit of fuel for each 2^this bytes. */
    private static final int BYTES_PER_FUEL_SHIFT = 3;

    private final List<Node> starts;
    private final Doors doors;
    private final Dialect dialect;

    Interpreter(List<Node> starts, Doors doors, Dialect dialect) {
        this.starts = starts;
        this.doors = doors;
        this.dialect = dialect;
    }

    @Override
    public Doors doors() {
        return doors;
    }

    @Override
    public int run(ThreadState state, int start) {
        // Chosen here, by a branch that the JVM sees going one way, so that it compiles the loop for that width.
        CellWidth width = CellWidth.of(dialect);
        byte[] tape = state.tape.memory();
        int base = state.tape.address();
        long fuel = state.fuel;
        Node node = starts.get(start);
        while (true) {
            if (node.guards && (fuel <= 0 || base + node.lowest < Tape.PADDING
                    || base + node.highest >= tape.length - Tape.PADDING)) {
                return leave(state, base, fuel, node.guardSite);
            }
            int cell = base + node.cell;
            switch (node.work) {
                case Node.NOTHING -> { }
                case Node.ADD -> width.add(tape, cell, node.constant);
                case Node.SET -> width.store(tape, cell, node.constant);
                case Node.ADD_TWO -> {
                    width.add(tape, cell, node.constant);
                    width.add(tape, base + node.source, node.factor);
                }
                case Node.ADD_MULTIPLE -> width.add(tape, cell, node.factor * width.load(tape, base + node.source));
                case Node.TRANSFER -> {
                    width.add(tape, cell, node.factor * width.load(tape, base + node.source));
                    width.store(tape, base + node.source, node.constant);
                }
                case Node.LINEAR -> width.store(tape, cell, node.constant
                        + node.factor * width.load(tape, base + node.source)
                        + node.otherFactor * width.load(tape, base + node.other));
                case Node.SCAN, Node.SWEEP -> {
                    if (width.load(tape, cell) != node.constant) {
                        int distance = node.detail instanceof Sweep sweep ? sweep.run(width, tape, base) - base
                                : Scanner.scan(width, tape, cell, node.source, node.constant) - cell;
                        base += distance;
                        fuel -= Math.abs(distance) >> BYTES_PER_FUEL_SHIFT;
                        if (width.load(tape, cell + distance) != node.constant) {
                            return leave(state, base, fuel, node.site);
                        }
                    }
                }
                case Node.BOUNDED_ADD, Node.BOUNDED_ADD_MULTIPLE -> {
                    long value = width.load(tape, cell);
                    long times = node.work == Node.BOUNDED_ADD ? 1 : width.load(tape, base + node.source);
                    if (width.fits(value, node.factor, times)) {
                        width.store(tape, cell, value + node.factor * times);
                    } else if (state.saturatesFreely(dialect)) {
                        width.store(tape, cell, width.bound(node.factor));
                    } else {
                        return leave(state, base, fuel, node.site);
                    }
                }
                default -> {
                    if (!doRareWork(node, state, width, base)) {
                        return leave(state, base, fuel, node.site);
                    }
                }
            }
            base += node.move;
            if (node.tests && width.load(tape, base + node.tested) != 0) {
                fuel -= node.fuel;
                node = node.unlessZero;
            } else {
                node = node.next;
            }
        }
    }

    /** Returns false to leave. */
    private static boolean doRareWork(Node node, ThreadState state, CellWidth width, int base) {
        byte[] tape = state.tape.memory();
        if (node.detail instanceof Polynomial value) {
            width.store(tape, base + node.cell, value.evaluate(width, tape, base));
        } else if (node.detail instanceof Op.Skip skip) {
            Skipper.skip(skip, width, tape, base);
        } else if (node.work == Node.OUTPUT && state.output.hasRemaining()) {
            state.output.put(tape[base + node.cell]);
        } else if (node.work == Node.INPUT && state.input.hasRemaining()) {
            width.store(tape, base + node.cell, state.input.take());
        } else {
            return false;
        }
        return true;
    }

    private static int leave(ThreadState state, int base, long fuel, int site) {
        state.tape.setAddress(base);
        state.fuel = fuel;
        return site;
    }
}
