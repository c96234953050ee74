package org.bfork.tiers;

import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.syntax.Commands;

/**
 * Runs commands that have no optimised code, as long as they stay in the window and have nothing to report or wait
 * for, and counts the passes through loops. It is one loop on local variables: it does all the work of a small run, and
 * that of a large one before the JVM has compiled much.
 */
final class ColdRunner {
    /** So few passes through a flat loop take less time than solving it. */
    private static final int FEW_PASSES = 8;
    /** Bounds the code without a loop, in which the rows are not looked at. */
    private static final int STEPS_PER_ROW = 16;

    private final Commands commands;
    private final Dialect dialect;
    private final Heat heat;
    private final boolean wraps;
    /** At the end of input a cell keeps these bits, and gets those. */
    private final long keptAtEnd;
    private final long storedAtEnd;

    ColdRunner(Commands commands, Heat heat) {
        this.commands = commands;
        this.dialect = commands.dialect();
        this.heat = heat;
        this.wraps = dialect.cellOverflow() == CellOverflow.WRAP;
        this.keptAtEnd = dialect.eof().isPresent() ? 0 : -1;
        this.storedAtEnd = dialect.eof().orElse(0);
    }

    /**
     * Runs about so many rows at most, and returns how many. It stops before a command that needs the stepper, a flat
     * loop that is worth solving, and any entry but one at its start.
     */
    int run(ThreadState state, EntryIndex entries, int most) {
        // Chosen here, by a branch that the JVM sees going one way, so that it compiles the loop for that width.
        CellWidth width = CellWidth.of(dialect);
        byte[] memory = state.tape.memory();
        int address = state.tape.address();
        boolean observed = entries.size() > 0 || state.passes.length > 0 || heat.findsHotLoops();
        int pc = state.pc;
        int row = commands.rowOf(pc);
        int steps = (int) Math.min(state.stepsLeft, (long) most * STEPS_PER_ROW);
        // Where the steps and the rows would run out without a jump, so that only a jump has to count.
        int lastPc = pc + steps;
        int lastRow = row + most;
        int lastClose = -1;
        int lastOpen = -1;
        rows:
        while (true) {
            int operand = commands.operandOfRow(row);
            switch (commands.symbolOfRow(row)) {
                case '>' -> {
                    if (operand > lastPc || operand - pc > (state.tape.end() - 1 - address) >> width.shift()) {
                        break rows;
                    }
                    address += (operand - pc) << width.shift();
                    pc = operand;
                    row++;
                    continue;
                }
                case '<' -> {
                    int room = (address - state.tape.start()) >> width.shift();
                    // Where the pointer is clamped, every window starts at the first cell.
                    if (operand > lastPc || (operand - pc > room && !state.clampsFreely(dialect))) {
                        break rows;
                    }
                    address -= Math.min(operand - pc, room) << width.shift();
                    pc = operand;
                    row++;
                    continue;
                }
                case '+', '-' -> {
                    // These two lie on either side of the comma.
                    int amount = (operand - pc) * (',' - commands.symbolOfRow(row));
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
                    if (pc == lastPc || !(state.inputHasEnded || state.input.hasRemaining())) {
                        break rows;
                    }
                    width.store(memory, address, state.input.hasRemaining() ? state.input.take()
                            : (width.load(memory, address) & keptAtEnd) | storedAtEnd);
                }
                case '[' -> {
                    long value = width.load(memory, address);
                    if (pc == lastPc || isWorthSolving(row, value)
                            || (observed && pc != state.pc && entries.has(row))) {
                        break rows;
                    }
                    if (value == 0) {
                        int close = commands.rowOf(operand);
                        lastPc += operand - pc;
                        lastRow += close - row;
                        pc = operand;
                        row = close;
                    } else if (observed) {
                        heat.countPass(row, pc);
                        state.countPasses(row, 1);
                    }
                }
                case ']' -> {
                    if (pc + 2 > lastPc || row >= lastRow) {
                        break rows;
                    }
                    long value = width.load(memory, address);
                    if (value != 0) {
                        if (row != lastClose) {
                            heat.noteRepeat(row);
                            lastClose = row;
                            lastOpen = commands.rowOf(operand);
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
            if (observed && entries.has(row)) {
                break;
            }
        }
        state.tape.setAddress(address);
        state.pc = pc;
        state.stepsLeft -= steps - (lastPc - pc);
        return lastPc - pc == steps ? 0 : Math.max(1, most - (lastRow - row));
    }

    private boolean isWorthSolving(int openRow, long counter) {
        return heat.mayBeFlat(openRow) && (counter < 0 || counter > FEW_PASSES);
    }

    private boolean add(int amount, CellWidth width, byte[] memory, int address, ThreadState state) {
        long value = width.load(memory, address);
        if (wraps || width.fits(value, amount, 1)) {
            width.store(memory, address, value + amount);
            return true;
        }
        boolean saturates = state.saturatesFreely(dialect);
        width.store(memory, address, saturates ? width.bound(amount) : value);
        return saturates;
    }
}
