package org.bfork.machine;

import java.util.ArrayList;
import java.util.List;
import org.bfork.model.Dialect;
import org.bfork.model.Dump;
import org.bfork.model.Ending;
import org.bfork.model.Position;
import org.bfork.model.RunException;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/** Describes a thread that stands at a command, for the user. */
public final class Reports {
    private static final int DUMP_RADIUS = 8;

    private final Commands commands;

    public Reports(Commands commands) {
        this.commands = commands;
    }

    /** The error for {@link Stop#CELL_OVERFLOW}. */
    public RunException cellOverflow(ThreadState state, long thread) {
        String bound = commands.at(state.pc) == Command.DECREMENT
                ? "below 0" : "above " + Long.toUnsignedString(state.tape.get());
        return failure(Ending.CELL_OVERFLOW, "cell " + state.tape.pointer() + " would go " + bound, state, thread);
    }

    /** The error for {@link Stop#OFF_TAPE}. */
    public RunException offTape(ThreadState state, long thread) {
        String side = commands.at(state.pc) == Command.LEFT ? "left of the first cell" : "right of the last cell";
        return failure(Ending.OFF_TAPE,
                "the pointer would move " + side + " (cell " + state.tape.pointer() + ")", state, thread);
    }

    public RunException failure(Ending ending, String cause, ThreadState state, long thread) {
        return new RunException(ending, cause, commands.position(state.pc), thread);
    }

    public Position position(int pc) {
        return commands.position(pc);
    }

    public Dump dump(ThreadState state, long thread) {
        Dialect dialect = commands.dialect();
        long pointer = state.tape.pointer();
        boolean endless = dialect.tapeEdge() == TapeEdge.GROW;
        long first = endless ? pointer - DUMP_RADIUS : Math.max(0, pointer - DUMP_RADIUS);
        long last = pointer + (endless ? DUMP_RADIUS : Math.min(dialect.tapeSize() - 1 - pointer, DUMP_RADIUS));
        List<Long> cells = new ArrayList<>();
        for (long index = first; index <= last; index++) {
            cells.add(state.tape.cell(index));
        }
        return new Dump(thread, commands.position(state.pc), pointer, first, cells);
    }
}
