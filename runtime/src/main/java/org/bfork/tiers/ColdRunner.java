package org.bfork.tiers;

import org.bfork.ir.analysis.FlatLoop;
import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Runs commands that have no optimised code, as long as they need no rule and no stream, and counts the passes through
 * loops. It is one small loop on local variables, since it does its work before the JVM has compiled much.
 */
final class ColdRunner {
    /** So few passes through a flat loop take less time than solving it. */
    private static final int FEW_PASSES = 2;

    private final Commands commands;
    private final Heat heat;
    private final CellWidth width;
    private final boolean wraps;

    ColdRunner(Commands commands, Heat heat) {
        this.commands = commands;
        this.heat = heat;
        this.width = CellWidth.of(commands.dialect());
        this.wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
    }

    /**
     * Runs at most so many rows, and returns how many. It stops before a command that needs the stepper, a flat loop
     * that is worth solving, and any entry but one at its start.
     */
    int run(ThreadState state, EntryIndex entries, int most) {
        byte[] memory = state.tape.memory();
        int address = state.tape.address();
        int start = state.tape.start();
        int end = state.tape.end();
        int pc = state.pc;
        int row = commands.rowOf(pc);
        int done = 0;
        for (; done < most; done++) {
            Command command = commands.ofRow(row);
            int operand = commands.operandOfRow(row);
            if (command == Command.RIGHT || command == Command.LEFT) {
                long cells = command == Command.RIGHT ? operand - pc : pc - operand;
                long target = address + (cells << width.shift());
                if (target < start || target >= end) {
                    break;
                }
                address = (int) target;
                pc = operand;
                row++;
                continue;
            }
            long value = width.load(memory, address);
            if (command == Command.INCREMENT || command == Command.DECREMENT) {
                int step = command == Command.INCREMENT ? 1 : -1;
                if (!wraps && !width.fits(value, step, operand - pc)) {
                    break;
                }
                width.store(memory, address, value + (long) step * (operand - pc));
                pc = operand;
                row++;
                continue;
            }
            if (command == Command.OPEN ? done > 0 && entries.has(row) : command != Command.CLOSE) {
                break;
            }
            if (command == Command.OPEN && value != 0) {
                if ((value < 0 || value > FEW_PASSES) && FlatLoop.mayBeAt(commands, row)) {
                    break;
                }
                heat.countPass(row, pc);
            }
            if (command == Command.CLOSE && value != 0) {
                heat.noteRepeat(row);
                pc = operand;
                row = commands.rowOf(pc);
            } else if (command == Command.OPEN && value == 0) {
                pc = operand + 1;
                row = commands.rowOf(pc);
            } else {
                pc++;
                row++;
            }
            if (entries.has(row)) {
                done++;
                break;
            }
        }
        state.tape.setAddress(address);
        state.pc = pc;
        return done;
    }
}
