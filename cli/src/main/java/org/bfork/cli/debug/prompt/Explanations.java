package org.bfork.cli.debug.prompt;

/** What {@code help} says of one command. */
final class Explanations {
    private static final String THREADS = """
            A THREAD is its number, or its path in the fork tree: 1.2 is the first thread's
            second child, and 1.2.1 the first child of that. A path is the same under every
            schedule, so it leads from a profile to the debugger.
            """;

    private Explanations() {
    }

    static String of(Verb verb) {
        return verb.summary() + details(verb);
    }

    private static String details(Verb verb) {
        return switch (verb) {
            case STEP -> """
                    In a round every live thread runs one command, oldest first. A breakpoint or a
                    watch may stop it sooner.
                    """;
            case BACK, REVERSE_STEP -> """
                      back 100           undo 100 rounds; no breakpoint stops that
                      back fork          to just after the last fork; also: output, end
                      back output 1.2    to the last byte that thread 1.2 has written
                    Going back undoes forks, reads, writes and set.
                    """;
            case NEXT, FINISH, REVERSE_NEXT, REVERSE_FINISH -> """
                    It follows one thread, and the others keep pace. thread picks another.
                    """;
            case UNTIL -> """
                      until              until the thread is on a later line
                      until 12:5         until it comes to line 12, column 5
                      until fork         to just after the next fork; also: output, end
                      until fork 1.2     until thread 1.2 is forked, or forks
                      until end 3        until thread 3 has ended
                    """ + THREADS;
            case CONTINUE, REVERSE_CONTINUE, RUN -> """
                    It stops at a breakpoint, a watch, a # in the source, an error, or Ctrl-C.
                    """;
            case ROUND -> "No breakpoint or watch stops it. Round 0 is the start.\n";
            case BREAK -> """
                      break 12              before the first command at or after line 12
                      break 12:5            or column 5 of that line
                      break 12 thread 1.2   only in that thread, even if it has yet to start
                      break 12 if 3 == 'A'  only where cell 3 has that value
                      break 12 if == 0      only where the cell under the pointer has
                      break 12 if 3 > 100   likewise with !=, <, <=, > and >=
                    """ + THREADS;
            case WATCH -> """
                    It stops after the round in which the cell has changed, forwards and backwards.
                    A fork counts too: it clears a cell of the parent, and sets one of the child.
                      watch 3            cell 3 of any thread
                      watch 3 1.2        cell 3 of thread 1.2, even if that has yet to start
                      watch 3 == 65      only when it becomes 65, or 'A'
                    Each change of the cell is checked singly, so waiting for a value in a busy
                    cell is slow. Naming a thread lets the others run at full speed.
                    """ + THREADS;
            case DELETE -> "Alone, it removes them all. break lists their numbers.\n";
            case THREADS -> "It lists 50 at a time, from the thread FROM on.\n" + THREADS;
            case THREAD, INFO, WHERE -> THREADS;
            case LIST -> "Given again, it shows the lines that follow.\n";
            case TAPE, PRINT -> "Cells count from 0, on the tape of the thread that you follow.\n";
            case SET -> "It changes the thread that you follow. Going back past this round undoes it.\n";
            case OUTPUT -> "It shows the last 1 MiB, up to this round.\n";
            case RESTART -> "The input is read from its start, and typed input is asked for again.\n";
            case RELOAD -> """
                    Breakpoints move with their commands. If only comments have changed, the run
                    stays where it is; otherwise it starts again.
                    """;
            case HELP -> "Any start of a command will do, if no other starts so.\n";
            case QUIT -> "exit and Ctrl-D do the same.\n";
        };
    }
}
