package org.bfork.machine;

import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Runs one command at a time, and can run any. It alone widens a tape for a move, and says why a thread has to stop, so
 * every other tier falls back on it. The rules that it applies are the {@code try} methods of {@link ThreadState}.
 */
public final class Stepper {
    private final Commands commands;
    private final Dialect dialect;
    private final CellWidth width;
    private final CellWidth inputUnit;
    private final CellWidth outputUnit;

    public Stepper(Commands commands) {
        this.commands = commands;
        this.dialect = commands.dialect();
        this.width = CellWidth.of(dialect);
        this.inputUnit = CellWidth.ofInput(dialect);
        this.outputUnit = CellWidth.ofOutput(dialect);
    }

    /** Runs one command, and takes no memory that it does not need. Returns null, or the reason why it could not. */
    public @Nullable Stop step(ThreadState state, MemoryBudget budget) {
        return advance(state, budget, false);
    }

    /** Runs one command, or as much of a row of equal ones as meets no rule. Returns null, or why it could not. */
    public @Nullable Stop stride(ThreadState state, MemoryBudget budget) {
        return advance(state, budget, true);
    }

    private @Nullable Stop advance(ThreadState state, MemoryBudget budget, boolean strides) {
        int pc = state.pc;
        int row = commands.rowOf(pc);
        int operand = commands.operandOfRow(row);
        if (state.newborn) {
            // The parent has taken the step.
            return startChild(state, strides, budget);
        }
        if (state.stepsLeft == 0) {
            return stopWithoutSteps(state, commands.ofRow(row));
        }
        // A switch on the command takes two more loads, which single turns in lockstep feel.
        byte symbol = commands.symbolOfRow(row);
        int target;
        switch (symbol) {
            case '>', '<', '+', '-' -> {
                int times = strides ? (int) Math.min(operand - pc, state.stepsLeft) : 1;
                Stop stop = symbol == '+' || symbol == '-' ? add(state, symbol == '+' ? 1 : -1, times)
                        : move(state, symbol == '>' ? 1 : -1, times, strides, budget);
                state.stepsLeft -= state.pc - pc;
                return stop;
            }
            case '[' -> target = open(state, row, operand);
            case ']' -> target = operand;
            default -> {
                Stop stop = communicate(state, symbol);
                if (stop != null) {
                    return stop;
                }
                target = pc + 1;
            }
        }
        state.stepsLeft--;
        return jump(state, target);
    }

    /** Writes or reads, if that needs nobody's help. */
    private @Nullable Stop communicate(ThreadState state, byte symbol) {
        return switch (symbol) {
            case '.' -> state.tryWrite(outputUnit, state.tape.address()) ? null : Stop.OUTPUT_FULL;
            case ',' -> state.tryRead(inputUnit, state.tape.address(), dialect) ? null : Stop.INPUT;
            case 'Y' -> Stop.FORK;
            case '#' -> Stop.DUMP;
            default -> Stop.DONE;
        };
    }

    /** What is no step needs none, and neither does a command that breaks a rule. */
    private Stop stopWithoutSteps(ThreadState state, Command command) {
        int direction = command == Command.RIGHT || command == Command.INCREMENT ? 1 : -1;
        return switch (command) {
            case RIGHT, LEFT -> dialect.tapeEdge() == TapeEdge.ERROR && !state.tape.isClearOfEdges(direction, direction)
                    ? Stop.OFF_TAPE : Stop.OUT_OF_STEPS;
            case INCREMENT, DECREMENT ->
                    dialect.cellOverflow() == CellOverflow.ERROR && state.tape.get() == width.bound(direction)
                            ? Stop.CELL_OVERFLOW : Stop.OUT_OF_STEPS;
            case DUMP -> Stop.DUMP;
            case END -> Stop.DONE;
            case OPEN, CLOSE, OUTPUT, INPUT, FORK -> Stop.OUT_OF_STEPS;
        };
    }

    /** Returns the next command. */
    private static int open(ThreadState state, int row, int close) {
        if (state.tape.get() == 0) {
            return close + 1;
        }
        state.countIterations(row, 1);
        return state.pc + 1;
    }

    private static @Nullable Stop jump(ThreadState state, int target) {
        state.pc = target;
        return null;
    }

    private @Nullable Stop add(ThreadState state, int direction, int times) {
        // A row stops at the bound, so that a report names the command that goes past it.
        long room = times == 1 || dialect.cellOverflow() == CellOverflow.WRAP ? 0
                : width.stepsThatFit(state.tape.get(), direction);
        int done = room != 0 && Long.compareUnsigned(room, times) < 0 ? (int) room : times;
        if (state.tryAdd(width, state.tape.address(), direction, done, dialect)) {
            return jump(state, state.pc + done);
        }
        return dialect.cellOverflow() == CellOverflow.ERROR ? Stop.CELL_OVERFLOW : Stop.SATURATING;
    }

    private @Nullable Stop move(ThreadState state, int direction, int times, boolean withSpare, MemoryBudget budget) {
        Tape tape = state.tape;
        if (tape.room(direction) == 0 && !widen(state, direction, withSpare, budget)) {
            return tape.isClearOfEdges(direction, direction) ? Stop.NO_MEMORY : meetEdge(state, direction);
        }
        int done = Math.min(times, tape.room(direction));
        tape.shift(direction * done);
        return jump(state, state.pc + done);
    }

    /** Fails only for what the tape needs, so that the outcome does not depend on the spare cells that it has got. */
    private static boolean widen(ThreadState state, int direction, boolean withSpare, MemoryBudget budget) {
        if (state.cover(direction, direction, withSpare, budget)) {
            return true;
        }
        if (budget.equals(MemoryBudget.FROZEN)
                || (!state.tape.isRing() && !state.tape.isClearOfEdges(direction, direction))) {
            return false;
        }
        state.trim(budget);
        return state.cover(direction, direction, withSpare, budget);
    }

    private @Nullable Stop meetEdge(ThreadState state, int direction) {
        int target = state.tryMove(width, state.tape.address(), direction, dialect);
        if (target < 0) {
            return dialect.tapeEdge() == TapeEdge.ERROR ? Stop.OFF_TAPE : Stop.CLAMPING;
        }
        state.tape.setAddress(target);
        return jump(state, state.pc + 1);
    }

    private @Nullable Stop startChild(ThreadState child, boolean strides, MemoryBudget budget) {
        Stop stop = move(child, 1, 1, strides, budget);
        if (stop == null) {
            child.tape.set(1);
            child.newborn = false;
        }
        return stop;
    }
}
