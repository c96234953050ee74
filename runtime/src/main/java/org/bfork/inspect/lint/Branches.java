package org.bfork.inspect.lint;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Reads the branch of a fork, the loop right after its {@code Y}, for a child whose job is too long to try. It follows
 * the pointer through loops that end where they began, and through the usual if-else, {@code [>-]>[->]}, in which one
 * of two loops is entered and either moves the pointer as far.
 */
final class Branches {
    private static final long MAX_ROWS = 1 << 21;

    private record Question(int fork, long counterOffset) { }

    /** A loop that has been opened: where, and how far it moves the pointer if it is the second of an if-else. */
    private record Entry(long offset, long shift) { }

    private final Commands commands;
    private final Loops loops;
    private final Map<Question, Boolean> answers = new HashMap<>();
    private long rowsLeft = MAX_ROWS;

    Branches(Commands commands, Loops loops) {
        this.commands = commands;
        this.loops = loops;
    }

    /** The {@code ]} of the branch, or the fork itself if it has none. */
    static int end(Commands commands, int fork) {
        return commands.at(fork + 1) == Command.OPEN ? commands.partner(fork + 1) : fork;
    }

    /**
     * Whether the branch writes output, and the child then comes to the end of the loop around it with the counter that
     * its parent has there.
     *
     * @param counterOffset counted from the cell on which the child starts
     */
    boolean isJobThatKeeps(int fork, long counterOffset) {
        return answers.computeIfAbsent(new Question(fork, counterOffset), _ -> keeps(fork, counterOffset));
    }

    private boolean keeps(int fork, long counterOffset) {
        int branchEnd = end(commands, fork);
        Deque<Entry> open = new ArrayDeque<>();
        long offset = 0;
        long shiftOfIf = 0;
        boolean writes = false;
        for (int pc = fork + 2; --rowsLeft >= 0; pc = commands.nextRow(pc)) {
            Command command = commands.at(pc);
            if (shiftOfIf != 0 && command != Command.RIGHT && command != Command.LEFT && command != Command.OPEN) {
                return false;
            }
            switch (command) {
                case RIGHT -> offset += commands.repeats(pc);
                case LEFT -> offset -= commands.repeats(pc);
                case OUTPUT -> writes |= pc < branchEnd;
                case INCREMENT, DECREMENT, INPUT -> {
                    // After the branch, the parent runs whatever is in no further loop.
                    if (offset == counterOffset && (pc < branchEnd || !open.isEmpty())) {
                        return false;
                    }
                }
                case OPEN -> {
                    if (loops.isEndless(pc)) {
                        return false;
                    }
                    open.push(new Entry(offset, shiftOfIf));
                    shiftOfIf = 0;
                }
                case CLOSE -> {
                    if (open.isEmpty() && (pc > branchEnd || offset != -1)) {
                        return pc > branchEnd && writes && offset == counterOffset;
                    }
                    Entry loop = open.isEmpty() ? new Entry(offset, 0) : open.pop();
                    if (loop.shift() == 0) {
                        shiftOfIf = offset - loop.offset();
                        offset = loop.offset();
                    } else if (offset != loop.offset() + loop.shift()) {
                        return false;
                    }
                }
                case FORK, END -> {
                    return false;
                }
                case DUMP -> { }
            }
        }
        return false;
    }
}
