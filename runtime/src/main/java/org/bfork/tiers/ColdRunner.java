package org.bfork.tiers;

import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Runs commands that have no optimised code, as long as they meet no edge and have nothing to report or wait for, and
 * counts the passes through loops. It is one loop on local variables: it does all the work of a small run, and that of
 * a large one before the JVM has compiled much.
 */
final class ColdRunner {
    /** So few passes through a flat loop take less time than solving it. */
    private static final int FEW_PASSES = 4;

    private final Commands commands;
    private final Heat heat;
    private final boolean wraps;

    ColdRunner(Commands commands, Heat heat) {
        this.commands = commands;
        this.heat = heat;
        this.wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
    }

    /**
     * Runs about so many rows at most, and returns how many. It stops before a command that needs the stepper, a flat
     * loop that is worth solving, and any entry but one at its start.
     */
    int run(ThreadState state, EntryIndex entries, int most) {
        // Chosen here, by a branch that the JVM sees going one way, so that it compiles the loop for that width.
        CellWidth width = CellWidth.of(commands.dialect());
        byte[] memory = state.tape.memory();
        int address = state.tape.address();
        boolean hasEntries = entries.size() > 0;
        int pc = state.pc;
        int row = commands.rowOf(pc);
        // The steps that are left are this less the pc, so that only a jump has to count.
        long lastPc = pc + Math.min(state.stepsLeft, Long.MAX_VALUE / 2);
        long firstLeft = lastPc - pc;
        int done = 0;
        while (done < most) {
            Command command = commands.ofRow(row);
            int operand = commands.operandOfRow(row);
            if (command == Command.RIGHT || command == Command.LEFT) {
                long cells = command == Command.RIGHT ? operand - pc : pc - operand;
                long target = address + (cells << width.shift());
                if (target < state.tape.start() || target >= state.tape.end() || operand > lastPc) {
                    break;
                }
                address = (int) target;
                pc = operand;
                row++;
                done++;
                continue;
            }
            long value = width.load(memory, address);
            if (command == Command.INCREMENT || command == Command.DECREMENT) {
                int step = command == Command.INCREMENT ? 1 : -1;
                boolean fits = wraps || width.fits(value, step, operand - pc);
                if (operand > lastPc || !(fits || state.saturatesFreely(commands.dialect()))) {
                    break;
                }
                width.store(memory, address, fits ? value + (long) step * (operand - pc) : width.bound(step));
                pc = operand;
                row++;
                done++;
                continue;
            }
            if (pc + 2 > lastPc) {
                break;
            }
            if (command == Command.CLOSE) {
                // Its [ runs again, here if that ends the loop.
                if (value == 0) {
                    lastPc--;
                    pc++;
                    row++;
                } else {
                    heat.noteRepeat(row);
                    lastPc -= pc + 1 - operand;
                    pc = operand;
                    row = commands.rowOf(pc);
                }
            } else if (command == Command.OPEN) {
                if (hasEntries && done > 0 && entries.has(row)) {
                    break;
                }
                if (value == 0) {
                    lastPc += operand - pc;
                    pc = operand + 1;
                    row = commands.rowOf(pc);
                } else if ((value < 0 || value > FEW_PASSES) && heat.mayBeFlat(row)) {
                    break;
                } else {
                    heat.countPass(row, pc++);
                    state.countPasses(row++, 1);
                }
            } else if (command == Command.OUTPUT && state.output.hasRemaining()) {
                state.output.put((byte) value);
                pc++;
                row++;
            } else if (command == Command.INPUT && (state.input.hasRemaining() || state.inputHasEnded)) {
                width.store(memory, address,
                        state.input.hasRemaining() ? state.input.take() : commands.dialect().eof().orElse(value));
                pc++;
                row++;
            } else {
                break;
            }
            done++;
            if (hasEntries && entries.has(row)) {
                break;
            }
        }
        state.tape.setAddress(address);
        state.pc = pc;
        state.stepsLeft -= firstLeft - (lastPc - pc);
        return done;
    }
}
