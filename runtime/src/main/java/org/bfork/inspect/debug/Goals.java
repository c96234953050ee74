package org.bfork.inspect.debug;

import java.util.List;
import java.util.stream.Stream;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/** The goals of the moves that follow one thread through the program's loops. */
final class Goals {
    private final Commands commands;
    private final Traps traps;

    Goals(Commands commands, Traps traps) {
        this.commands = commands;
        this.traps = traps;
    }

    /** The thread has come to a command or any later one, or has ended. */
    Goal atOrPast(long thread, int command) {
        // A loop that is skipped jumps over the command.
        List<Integer> stops = Stream.concat(Stream.of(command),
                commands.loopsAround(command).stream().map(open -> commands.partner(open) + 1)).toList();
        return Goal.ofPlace(thread, stops, pc -> pc >= command);
    }

    /** The thread has come to a command, or has ended. */
    Goal at(long thread, int command) {
        return Goal.ofPlace(thread, traps.stopsFor(command).boxed().toList(), pc -> traps.skipMarks(pc) == command);
    }

    /** The thread is at the one command that leads to a loop from outside, or is yet to be forked. */
    Goal beforeLoop(long thread, int open) {
        int previous = previous(open);
        int way = previous >= 0 && commands.at(previous) == Command.CLOSE ? commands.partner(previous) : previous;
        return way < 0 ? Goal.ofPlace(thread, List.of(), _ -> false) : at(thread, way);
    }

    /** The command before this one, but for marks; -1 if there is none. */
    int previous(int command) {
        int previous = command - 1;
        while (previous >= 0 && commands.at(previous) == Command.DUMP) {
            previous--;
        }
        return previous;
    }
}
