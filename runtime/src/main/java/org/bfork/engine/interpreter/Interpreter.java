package org.bfork.engine.interpreter;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Fuel;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** Runs a graph of {@link Node}s in plain Java. */
final class Interpreter implements Code.Runner {
    /** A skip costs several iterations here. After so many in a row have skipped nothing, most are left out. */
    private static final int PATIENT_MISSES = 64;
    /** A prime, so that each of a loop's skips gets its turn. */
    private static final int MISSES_PER_TRY = 31;

    private final List<Node> starts;
    private final Dialect dialect;
    private final CellWidth inputUnit;
    private final CellWidth outputUnit;

    Interpreter(List<Node> starts, Dialect dialect) {
        this.starts = starts;
        this.dialect = dialect;
        this.inputUnit = CellWidth.ofInput(dialect);
        this.outputUnit = CellWidth.ofOutput(dialect);
    }

    @Override
    public int run(ThreadState state, int start) {
        // Chosen here, by a branch that the JVM sees going one way, so that it compiles the loop for that width.
        CellWidth width = CellWidth.of(dialect);
        byte[] tape = state.tape.memory();
        int base = state.tape.address();
        int windowStart = state.tape.start();
        int windowEnd = state.tape.end();
        long fuel = state.fuel;
        int misses = 0;
        // An entry has checked all that the guard of its node would.
        Node node = starts.get(start);
        while (true) {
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
                        int distance = travel(node, state.tape, width, base, fuel * Fuel.CELLS);
                        base += distance;
                        fuel -= Math.abs(distance) / Fuel.CELLS;
                        state.scanned = distance;
                        if (width.load(tape, cell + distance) != node.constant
                                || !payForScan(node, state, base)) {
                            return leave(state, base, fuel, node.sideExit);
                        }
                    }
                }
                case Node.BOUNDED_ADD, Node.BOUNDED_ADD_MULTIPLE -> {
                    long times = node.work == Node.BOUNDED_ADD ? 1 : width.load(tape, base + node.source);
                    if (!state.tryAdd(width, cell, node.factor, times, dialect)) {
                        return leave(state, base, fuel, node.sideExit);
                    }
                }
                case Node.BOUNDED_MOVE -> {
                    int target = state.tryMove(width, cell, node.source, dialect);
                    if (target < 0) {
                        return leave(state, base, fuel, node.sideExit);
                    }
                    base += target - cell;
                }
                case Node.OUTPUT -> {
                    if (!state.tryWrite(outputUnit, cell)) {
                        return leave(state, base, fuel, node.sideExit);
                    }
                }
                case Node.INPUT -> {
                    if (!state.tryRead(inputUnit, cell, dialect)) {
                        return leave(state, base, fuel, node.sideExit);
                    }
                }
                case Node.GUARD_EQUAL, Node.GUARD_UNEQUAL -> {
                    if ((width.load(tape, cell) == node.constant) != (node.work == Node.GUARD_EQUAL)) {
                        return leave(state, base, fuel, node.sideExit);
                    }
                }
                case Node.COUNT -> {
                    long left = state.stepsLeft - node.constant - node.factor * width.load(tape, base + node.source);
                    if (left < 0) {
                        return leave(state, base, fuel, node.sideExit);
                    }
                    state.stepsLeft = left;
                }
                case Node.SKIP -> {
                    boolean tries = misses < PATIENT_MISSES || misses % MISSES_PER_TRY == 0;
                    misses = node.detail instanceof Macros.Step step && tries && step.run(state, base) ? 0 : misses + 1;
                }
                case Node.SWITCH -> {
                    long index = (width.load(tape, cell) - node.constant) & width.top();
                    if (node.detail instanceof Node[] cases && index >= 0 && index < cases.length) {
                        // That node does nothing but lead to the case.
                        node = cases[(int) index];
                    }
                }
                default -> {
                    if (!doRareWork(node, state, width, base)) {
                        return leave(state, base, fuel, node.sideExit);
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
            // Differences, since an address beyond a long tape can overflow.
            if (node.guards && (fuel <= 0 || node.lowest < windowStart - base || node.highest >= windowEnd - base)) {
                return leave(state, base, fuel, fuel <= 0 ? node.fuelExit : node.guardExit);
            }
        }
    }

    /** Runs a scan or a sweep for about so many bytes at most, and returns how far it has moved. */
    private static int travel(Node node, Tape tape, CellWidth width, int base, long range) {
        if (node.detail instanceof Sweep sweep) {
            return sweep.run(width, tape, base, range) - base;
        }
        int cell = base + node.cell;
        int stride = node.source;
        int bound = (int) (stride > 0 ? Math.min(tape.end() - 1L, cell + Math.max(range, stride))
                : Math.max(tape.start(), cell - Math.max(range, -stride)));
        return Scanner.scan(width, tape.memory(), cell, stride, node.constant, bound) - cell;
    }

    /** Returns false to leave. */
    private static boolean doRareWork(Node node, ThreadState state, CellWidth width, int base) {
        if (node.detail instanceof Polynomial value) {
            byte[] tape = state.tape.memory();
            width.store(tape, base + node.cell, value.evaluate(width, tape, base));
            return true;
        }
        return node.detail instanceof Macros.Step step && step.run(state, base);
    }

    private static boolean payForScan(Node node, ThreadState state, int base) {
        if (node.work != Node.SCAN || !(node.detail instanceof Macros.Step payment)) {
            return true;
        }
        state.temporary = state.scanned / node.source;
        return payment.run(state, base);
    }

    private static int leave(ThreadState state, int base, long fuel, int sideExit) {
        state.tape.setAddress(base);
        state.fuel = fuel;
        return sideExit;
    }
}
