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
 * of a small run, and that of a large one until there is code. It is several times as fast as the stepper, because it
 * keeps its place in the rows and solves flat loops.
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
    private int pc;
    private int row;
    private int address;
    private long stepsLeft;
    private int rowsLeft;
    private int halfOfRows;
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
        this.observes = entries.size() > 0 || state.iterations.length > 0 || tiers.profile.needsIterations();
    }

    /** Runs about so many rows at most, and returns how many. It stops at any entry but one at its start. */
    int run(int mostRows, MemoryBudget budget) {
        // Chosen here, by a branch that the JVM sees going one way, so that it compiles the loop for that width.
        CellWidth width = CellWidth.of(dialect);
        load();
        row = commands.rowOf(pc);
        rowsLeft = mostRows;
        halfOfRows = mostRows / 2;
        entersFrom = stepsLeft - 1;
        long firstSteps = stepsLeft;
        boolean goesOn = true;
        while (goesOn && rowsLeft > 0) {
            int operand = commands.operandOfRow(row);
            goesOn = switch (commands.symbolOfRow(row)) {
                case '>' -> move(operand - pc, width);
                case '<' -> move(pc - operand, width);
                case '+' -> add(operand - pc, width);
                case '-' -> add(pc - operand, width);
                case '.' -> stepsLeft > 0 && state.tryWrite(address) && advance(1) && !isAtEntry();
                case ',' -> stepsLeft > 0 && state.tryRead(address, dialect) && advance(1) && !isAtEntry();
                case '[' -> !isAtEntry() && open(operand, width, stepsLeft < firstSteps, budget) && !isAtEntry();
                case ']' -> close(operand, width) && !isAtEntry();
                default -> false;
            };
        }
        store();
        return stepsLeft == firstSteps ? 0 : Math.max(1, mostRows - rowsLeft);
    }

    private boolean move(int distance, CellWidth width) {
        int steps = Math.abs(distance);
        int target = steps <= stepsLeft ? state.tryMove(width, address, distance, dialect) : -1;
        if (target < 0) {
            return false;
        }
        if (target != address + ((long) distance << width.shift())) {
            noteEdge(steps);
        }
        address = target;
        return advance(steps);
    }

    private void noteEdge(int steps) {
        boolean isBackSoon = dialect.tapeEdge() == TapeEdge.CLAMP || dialect.tapeSize() / steps <= MOVES_OF_SHORT_ROUND;
        if (isBackSoon || stepsLeft - steps > entersFrom) {
            tiers.feedback.countEdge(row);
        }
        // Only for half of the rows, or a thread that keeps meeting the edge would never enter compiled code.
        if (rowsLeft > halfOfRows) {
            entersFrom = stepsLeft - steps - STEPS_AFTER_EDGE;
        }
    }

    private boolean add(int amount, CellWidth width) {
        return Math.abs(amount) <= stepsLeft && state.tryAdd(width, address, amount, 1, dialect)
                && advance(Math.abs(amount));
    }

    private boolean open(int close, CellWidth width, boolean isPastStart, MemoryBudget budget) {
        if (nearEdge && isPastStart) {
            tiers.feedback.countRefusal(pc);
        }
        if (stepsLeft > 0 && isWorthSolving(cell(width))) {
            store();
            rowsLeft -= tiers.flatLoops.solve(row, state, budget);
            load();
        }
        if (stepsLeft == 0) {
            return false;
        }
        if (cell(width) == 0) {
            pc = close;
            row = commands.rowOf(close);
        } else if (observes) {
            tiers.profile.countIteration(row, pc);
            state.countIterations(row, 1);
        }
        return advance(1);
    }

    /** A {@code ]} jumps to its {@code [}, which takes a step too: right here, if all it has to do is test the cell. */
    private boolean close(int open, CellWidth width) {
        if (stepsLeft < 2) {
            return false;
        }
        stepsLeft--;
        long value = cell(width);
        if (value == 0) {
            return advance(1);
        }
        if (row != lastClose) {
            noteRepeat(open);
        }
        pc = open;
        row = lastOpen;
        rowsLeft--;
        return observes || isWorthSolving(value) || advance(1);
    }

    private void noteRepeat(int open) {
        lastClose = row;
        lastOpen = commands.rowOf(open);
        tiers.profile.counters.noteRepeat(row);
        if (entries.isDropped(lastOpen)) {
            tiers.feedback.countRepeatOfDropped(row, open);
        }
    }

    /** Goes past a row of so many commands. Returns true, to fit in a chain of conditions. */
    private boolean advance(int steps) {
        pc += steps;
        stepsLeft -= steps;
        row++;
        rowsLeft--;
        return true;
    }

    private boolean isAtEntry() {
        return observes && stepsLeft <= entersFrom
                && (entries.has(row) || (baseline != null && baseline.entryAt(row) != null));
    }

    private boolean isWorthSolving(long counter) {
        return tiers.flatLoops.mayBeFlat(row) && Long.compareUnsigned(counter, FEW_ITERATIONS) > 0;
    }

    private long cell(CellWidth width) {
        return width.load(state.tape.memory(), address);
    }

    private void load() {
        pc = state.pc;
        address = state.tape.address();
        stepsLeft = state.stepsLeft;
    }

    private void store() {
        state.pc = pc;
        state.tape.setAddress(address);
        state.stepsLeft = stepsLeft;
    }
}
