package org.bfork.machine;

import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Runs commands exactly. The rules for cells and edges are stated here, and the engines come here for them. */
public final class Stepper {
    private final Commands commands;
    private final Dialect dialect;
    private final CellWidth width;

    public Stepper(Commands commands) {
        this.commands = commands;
        this.dialect = commands.dialect();
        this.width = CellWidth.of(dialect);
    }

    /** Runs one command. Returns null, or the reason why it could not. */
    public @Nullable Stop step(ThreadState state, Budget budget) {
        return advance(state, budget, 1);
    }

    /** Runs one command, or as much of a row of equal ones as meets no rule. Returns null, or why it could not. */
    public @Nullable Stop stride(ThreadState state, Budget budget) {
        return advance(state, budget, Integer.MAX_VALUE);
    }

    private @Nullable Stop advance(ThreadState state, Budget budget, int most) {
        int pc = state.pc;
        return switch (commands.at(pc)) {
            case RIGHT -> move(state, 1, Math.min(most, commands.repeats(pc)), budget);
            case LEFT -> move(state, -1, Math.min(most, commands.repeats(pc)), budget);
            case INCREMENT -> add(state, 1, Math.min(most, commands.repeats(pc)));
            case DECREMENT -> add(state, -1, Math.min(most, commands.repeats(pc)));
            case OPEN -> jump(state, state.tape.get() == 0 ? commands.partner(pc) + 1 : pc + 1);
            case CLOSE -> jump(state, commands.partner(pc));
            case OUTPUT -> write(state);
            case INPUT -> read(state);
            case FORK -> state.newborn ? startChild(state, budget) : Stop.FORK;
            case DUMP -> Stop.DUMP;
            case END -> Stop.DONE;
        };
    }

    private static @Nullable Stop jump(ThreadState state, int target) {
        state.pc = target;
        return null;
    }

    private @Nullable Stop add(ThreadState state, int direction, int times) {
        long value = state.tape.get();
        int done = times;
        if (dialect.cellOverflow() != CellOverflow.WRAP) {
            long room = width.stepsThatFit(value, direction);
            if (room == 0) {
                if (dialect.cellOverflow() == CellOverflow.ERROR) {
                    return Stop.CELL_OVERFLOW;
                }
                return state.watchesSaturation ? Stop.SATURATING : jump(state, state.pc + times);
            }
            done = Long.compareUnsigned(room, times) < 0 ? (int) room : times;
        }
        state.tape.set(value + (long) direction * done);
        return jump(state, state.pc + done);
    }

    private @Nullable Stop move(ThreadState state, int direction, int times, Budget budget) {
        Tape tape = state.tape;
        int done = Math.min(times, tape.room(direction));
        if (done == 0) {
            done = 1;
            if (!tape.isClearOfEdges(direction, direction)) {
                return meetEdge(state, direction);
            }
            if (!tape.cover(direction, direction, budget)) {
                return Stop.NO_MEMORY;
            }
        }
        tape.shift(direction * done);
        return jump(state, state.pc + done);
    }

    private @Nullable Stop meetEdge(ThreadState state, int direction) {
        if (dialect.tapeEdge() == TapeEdge.ERROR) {
            return Stop.OFF_TAPE;
        }
        if (dialect.tapeEdge() == TapeEdge.WRAP) {
            state.tape.rollOver(direction);
        } else if (state.watchesClamping) {
            return Stop.CLAMPING;
        }
        return jump(state, state.pc + 1);
    }

    private @Nullable Stop startChild(ThreadState child, Budget budget) {
        Stop stop = move(child, 1, 1, budget);
        if (stop == null) {
            child.tape.set(1);
            child.newborn = false;
        }
        return stop;
    }

    private static @Nullable Stop write(ThreadState state) {
        Bytes output = state.output;
        if (!output.hasRemaining()) {
            return Stop.OUTPUT_FULL;
        }
        output.put((byte) state.tape.get());
        return jump(state, state.pc + 1);
    }

    private @Nullable Stop read(ThreadState state) {
        Bytes input = state.input;
        if (!input.hasRemaining()) {
            return Stop.INPUT;
        }
        state.read(input.take(), dialect);
        return null;
    }
}
