package org.bfork.tiers;

import org.bfork.machine.CellWidth;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands that have no optimised code, as long as they need no wider window and have nothing to report or wait
 * for, and counts the iterations of loops. It is one loop on local variables: it does all the work of a small run, and
 * that of a large one before the JVM has compiled much.
 */
final class ColdRunner {
    /** So few iterations of a flat loop take less time than solving it. */
    private static final int FEW_ITERATIONS = 8;
    /** Bounds the code without a loop, in which the rows are not looked at. */
    private static final int STEPS_PER_ROW = 16;
    /** After an edge it passes entries by for so many steps. Code would be likely to leave at that edge at once. */
    private static final int STEPS_AFTER_EDGE = 128;
    /** A strided loop that takes more moves round a ring is better off in code that leaves once for each round. */
    private static final int MOVES_OF_SHORT_ROUND = 1024;

    private final Commands commands;
    private final Dialect dialect;
    private final LoopProfile profile;
    private final RunFeedback feedback;
    private final FlatLoops flatLoops;
    private final boolean wraps;

    ColdRunner(Commands commands, LoopProfile profile, RunFeedback feedback, FlatLoops flatLoops) {
        this.commands = commands;
        this.dialect = commands.dialect();
        this.profile = profile;
        this.feedback = feedback;
        this.flatLoops = flatLoops;
        this.wraps = dialect.cellOverflow() == CellOverflow.WRAP;
    }

    /**
     * Runs about so many rows at most, and returns how many. It stops before a command that needs the stepper, and at
     * any entry but one at its start.
     *
     * @param baseline if it is not null, its entries count too
     * @param refused whether optimised code has refused the thread for an edge, which may lie in any loop on the way
     */
    int run(ThreadState state, MemoryBudget budget, EntryIndex entries, @Nullable Segments baseline, int most,
            boolean refused) {
        // Chosen here, by a branch that the JVM sees going one way, so that it compiles the loop for that width.
        CellWidth width = CellWidth.of(dialect);
        byte[] memory = state.tape.memory();
        int address = state.tape.address();
        boolean observed = entries.size() > 0 || state.iterations.length > 0 || profile.needsIterations();
        int pc = state.pc;
        int row = commands.rowOf(pc);
        int firstSteps = (int) Math.min(state.stepsLeft, (long) most * STEPS_PER_ROW);
        int steps = firstSteps;
        // Where the steps and the rows would run out without a jump, so that only a jump has to count.
        int lastPc = pc + steps;
        int lastRow = row + most;
        // Entries count once no more steps than these are left.
        int entersFrom = steps - 1;
        int lastClose = -1;
        int lastOpen = -1;
        rows:
        while (true) {
            int operand = commands.operandOfRow(row);
            byte symbol = commands.symbolOfRow(row);
            switch (symbol) {
                case '>', '<' -> {
                    if (operand > lastPc) {
                        break rows;
                    }
                    int distance = symbol == '>' ? operand - pc : pc - operand;
                    long target = address + ((long) distance << width.shift());
                    if (target < state.tape.start() || target >= state.tape.end()) {
                        if (!state.meetsEdgeFreely(dialect, distance)) {
                            break rows;
                        }
                        target = state.tape.acrossEdge(address, distance);
                        if (lastPc - operand > entersFrom || isBackSoon(distance)) {
                            feedback.countEdge(row);
                        }
                        // Only for half of its rows, or a thread that keeps meeting the edge would never go in.
                        if (lastRow - row > most / 2) {
                            entersFrom = lastPc - operand - STEPS_AFTER_EDGE;
                        }
                    }
                    address = (int) target;
                    pc = operand;
                    row++;
                    continue;
                }
                case '+', '-' -> {
                    int amount = symbol == '+' ? operand - pc : pc - operand;
                    if (operand > lastPc || !add(amount, width, memory, address, state)) {
                        break rows;
                    }
                    pc = operand;
                    row++;
                    continue;
                }
                case '.' -> {
                    if (pc == lastPc || !state.output.hasRemaining()) {
                        break rows;
                    }
                    state.output.put(memory[address]);
                }
                case ',' -> {
                    if (pc == lastPc || !state.tryRead(address, dialect)) {
                        break rows;
                    }
                }
                case '[' -> {
                    if (pc == lastPc || (observed && lastPc - pc <= entersFrom && isEntry(row, entries, baseline))) {
                        break rows;
                    }
                    if (refused && lastPc - pc < firstSteps) {
                        feedback.countRefusal(pc);
                    }
                    long value = width.load(memory, address);
                    if (isWorthSolving(row, value)) {
                        if (row > lastRow) {
                            break rows;
                        }
                        suspend(state, pc, address, steps - (lastPc - pc));
                        lastRow -= flatLoops.runAhead(row, state, budget);
                        steps = (int) Math.min(state.stepsLeft, lastPc - pc);
                        lastPc = pc + steps;
                        memory = state.tape.memory();
                        address = state.tape.address();
                        value = width.load(memory, address);
                        if (steps == 0) {
                            break rows;
                        }
                    }
                    if (value == 0) {
                        int close = commands.rowOf(operand);
                        lastPc += operand - pc;
                        lastRow += close - row;
                        pc = operand;
                        row = close;
                    } else if (observed) {
                        profile.countIteration(row, pc);
                        state.countIterations(row, 1);
                    }
                }
                case ']' -> {
                    if (pc + 2 > lastPc || row >= lastRow) {
                        break rows;
                    }
                    long value = width.load(memory, address);
                    if (value != 0) {
                        if (row != lastClose) {
                            lastClose = row;
                            lastOpen = commands.rowOf(operand);
                            countRepeat(row, operand, entries.isDropped(lastOpen));
                        }
                        lastPc -= pc - operand;
                        lastRow -= row - lastOpen + 1;
                        pc = operand;
                        row = lastOpen;
                    }
                    // Its [ runs again: right here, unless there is more to do than to test the cell.
                    lastPc--;
                    if (value != 0 && (observed || isWorthSolving(row, value))) {
                        pc--;
                        row--;
                    }
                }
                default -> {
                    break rows;
                }
            }
            pc++;
            row++;
            if (observed && lastPc - pc <= entersFrom && isEntry(row, entries, baseline)) {
                break;
            }
        }
        suspend(state, pc, address, steps - (lastPc - pc));
        return lastPc - pc == firstSteps ? 0 : Math.max(1, most - (lastRow - row));
    }

    private static boolean isEntry(int row, EntryIndex entries, @Nullable Segments baseline) {
        return entries.has(row) || (baseline != null && baseline.entryAt(row) != null);
    }

    private void countRepeat(int closeRow, int loop, boolean dropped) {
        profile.counters.noteRepeat(closeRow);
        if (dropped) {
            feedback.countRepeatOfDropped(closeRow, loop);
        }
    }

    private static void suspend(ThreadState state, int pc, int address, int stepsTaken) {
        state.tape.setAddress(address);
        state.pc = pc;
        state.stepsLeft -= stepsTaken;
    }

    /** Whether a move that has met an edge will meet it again after few repeats. */
    private boolean isBackSoon(int distance) {
        return dialect.tapeEdge() == TapeEdge.CLAMP || dialect.tapeSize() / Math.abs(distance) <= MOVES_OF_SHORT_ROUND;
    }

    private boolean isWorthSolving(int openRow, long counter) {
        return flatLoops.mayBeFlat(openRow) && (counter < 0 || counter > FEW_ITERATIONS);
    }

    private boolean add(int amount, CellWidth width, byte[] memory, int address, ThreadState state) {
        if (wraps) {
            width.add(memory, address, amount);
        }
        return wraps || state.tryAddBounded(width, memory, address, amount, 1, dialect);
    }
}
