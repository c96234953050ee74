package org.bfork.tiers;

import org.bfork.machine.CellWidth;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands that have no compiled code, a row at a time, and profiles them for the compilers. It does all the work
 * of a small run, and that of a large one until there is code. It is up to three times as fast as the stepper, because
 * it keeps its place in the rows and solves flat loops.
 *
 * <p>It stops before any command that has to widen the window, wait or report, and leaves that one to the stepper. An
 * object serves for one call.
 */
final class ColdRunner {
    /** So few iterations of a flat loop take less time than solving it. */
    private static final int FEW_ITERATIONS = 8;
    /**
     * After an edge it ignores entries for so many steps. Compiled code would be likely to exit at that edge at once.
     */
    private static final int STEPS_AFTER_EDGE = 128;
    /** A loop that takes more moves round a ring is better off in code that exits once for each round. */
    private static final int MOVES_OF_SHORT_ROUND = 1024;

    private final Tiers tiers;
    private final Commands commands;
    private final Dialect dialect;
    private final ThreadState state;
    private final EntryIndex entries;
    private final @Nullable Segments baseline;
    private final boolean nearEdge;
    /** False while there is no entry to look for, and nobody asks for the iterations. */
    private final boolean observes;
    private final long firstSteps;
    /** Entries count once no more steps than these are left. */
    private long entersFrom;
    /** The rows of the last loop that has repeated. */
    private int lastClose = -1;
    private int lastOpen;

    /**
     * @param baseline if it is not null, its entries count too
     * @param nearEdge whether optimised code has refused the thread for an edge, which may lie in any loop on the way
     */
    ColdRunner(Tiers tiers, ThreadState state, EntryIndex entries, @Nullable Segments baseline, boolean nearEdge) {
        this.tiers = tiers;
        this.commands = tiers.commands;
        this.dialect = commands.dialect();
        this.state = state;
        this.entries = entries;
        this.baseline = baseline;
        this.nearEdge = nearEdge;
        this.firstSteps = state.stepsLeft;
        this.entersFrom = firstSteps - 1;
        this.observes = entries.size() > 0 || state.iterations.length > 0 || tiers.profile.needsIterations();
    }

    /**
     * Runs about so many rows at most, and returns how many. It stops at any entry but one at its start. The thread's
     * place is in local variables, since the executable takes twice as long with it in fields.
     */
    int run(int mostRows, MemoryBudget budget) {
        // Chosen here, by a branch that the JVM sees going one way, so that it compiles the loop for that width.
        CellWidth width = CellWidth.of(dialect);
        int pc = state.pc;
        int row = commands.rowOf(pc);
        int address = state.tape.address();
        long stepsLeft = firstSteps;
        int rows = 0;
        // A ] takes two steps, since it jumps to its [. So the last step is always left to the stepper.
        for (; rows < mostRows && stepsLeft > 1; rows++, row++) {
            int operand = commands.operandOfRow(row);
            byte symbol = commands.symbolOfRow(row);
            switch (symbol) {
                case '>', '<' -> {
                    int distance = symbol == '>' ? operand - pc : pc - operand;
                    int target = operand - pc > stepsLeft ? -1 : state.tryMove(width, address, distance, dialect);
                    if (target < 0) {
                        return suspend(pc, address, stepsLeft, rows);
                    }
                    stepsLeft -= operand - pc;
                    if (target != address + ((long) distance << width.shift())) {
                        noteEdge(operand - pc, row, stepsLeft, rows < mostRows / 2);
                    }
                    address = target;
                    pc = operand;
                    continue;
                }
                case '+', '-' -> {
                    int amount = symbol == '+' ? operand - pc : pc - operand;
                    if (operand - pc > stepsLeft || !state.tryAdd(width, address, amount, 1, dialect)) {
                        return suspend(pc, address, stepsLeft, rows);
                    }
                    stepsLeft -= operand - pc;
                    pc = operand;
                    continue;
                }
                case ']' -> {
                    stepsLeft--;
                    if (width.load(state.tape.memory(), address) != 0) {
                        row = repeat(row, operand) - 1;
                        pc = operand;
                        continue;
                    }
                }
                case '[' -> {
                    if (isEntry(row, stepsLeft)) {
                        return suspend(pc, address, stepsLeft, rows);
                    }
                    if (nearEdge && stepsLeft < firstSteps) {
                        tiers.feedback.countRefusal(pc);
                    }
                    if (isWorthSolving(row, width.load(state.tape.memory(), address))) {
                        suspend(pc, address, stepsLeft - 1, rows);
                        rows += tiers.flatLoops.solve(row, state, budget);
                        stepsLeft = state.stepsLeft + 1;
                        address = state.tape.address();
                    }
                    if (width.load(state.tape.memory(), address) == 0) {
                        pc = operand;
                        row = commands.rowOf(operand);
                    } else if (observes) {
                        tiers.profile.countIteration(row, pc);
                        state.countIterations(row, 1);
                    }
                }
                default -> {
                    if (!(symbol == '.' ? state.tryWrite(CellWidth.ofOutput(dialect), address)
                            : symbol == ',' && state.tryRead(CellWidth.ofInput(dialect), address, dialect))) {
                        return suspend(pc, address, stepsLeft, rows);
                    }
                }
            }
            pc++;
            if (isEntry(row + 1, --stepsLeft)) {
                break;
            }
        }
        return suspend(pc, address, stepsLeft, rows);
    }

    private void noteEdge(int steps, int row, long stepsLeft, boolean isEarly) {
        boolean isBackSoon = dialect.tapeEdge() == TapeEdge.CLAMP || dialect.tapeSize() / steps <= MOVES_OF_SHORT_ROUND;
        if (isBackSoon || stepsLeft > entersFrom) {
            tiers.feedback.countEdge(row);
        }
        // Only in the first half of the rows, or a thread that keeps meeting the edge would never enter compiled code.
        if (isEarly) {
            entersFrom = stepsLeft - STEPS_AFTER_EDGE;
        }
    }

    /** Notes that a loop repeats, and returns the row of its {@code [}. */
    private int repeat(int closeRow, int open) {
        if (closeRow != lastClose) {
            lastClose = closeRow;
            lastOpen = commands.rowOf(open);
            tiers.profile.counters.noteRepeat(closeRow);
            if (entries.isDropped(lastOpen)) {
                tiers.feedback.countRepeatOfDropped(closeRow, open);
            }
        }
        return lastOpen;
    }

    private boolean isEntry(int row, long stepsLeft) {
        return observes && stepsLeft <= entersFrom
                && (entries.has(row) || (baseline != null && baseline.entryAt(row) != null));
    }

    private boolean isWorthSolving(int openRow, long counter) {
        return (counter < 0 || counter > FEW_ITERATIONS) && tiers.flatLoops.mayBeFlat(openRow);
    }

    /** Gives the thread its place back, and returns the rows to report: 0 only if nothing has run. */
    private int suspend(int pc, int address, long stepsLeft, int rows) {
        state.pc = pc;
        state.tape.setAddress(address);
        state.stepsLeft = stepsLeft;
        return stepsLeft == firstSteps ? 0 : Math.max(1, rows);
    }
}
