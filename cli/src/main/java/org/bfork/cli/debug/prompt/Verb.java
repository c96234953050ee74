package org.bfork.cli.debug.prompt;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.messages.Spelling;

/** The debugger's commands. */
enum Verb {
    STEP("s", "[N]", "run N rounds, of one command in each thread"),
    BACK("u", "[N | EVENT]", "undo N rounds, or go back to an event"),
    NEXT("n", "", "step, but run a whole loop when at [ or ]"),
    FINISH("", "", "run out of the loop that the thread is in"),
    UNTIL("", "[PLACE | EVENT]", "run to a later line, that place, or an event"),
    CONTINUE("c", "", "run until something stops the program"),
    REVERSE_STEP("rs", "[N]", "the same as back"),
    REVERSE_NEXT("rn", "", "back, but over a whole loop when just after one"),
    REVERSE_FINISH("rf", "", "go back to the start of the loop"),
    REVERSE_CONTINUE("rc", "", "go back to the last stop, or to the start"),
    ROUND("", "N", "go to round N, forwards or backwards"),
    BREAK("b", "[PLACE [CONDITION]]", "stop at a command; alone, list what stops"),
    WATCH("w", "CELL [THREAD] [== V]", "stop when a cell changes, or becomes V"),
    DELETE("d", "[N | #]", "remove breakpoint or watch N, the # marks, all"),
    THREADS("l", "[FROM]", "list the live threads as a fork tree"),
    THREAD("f", "THREAD", "follow a thread"),
    INFO("i", "break | threads", "the same as break, or threads"),
    WHERE("bt", "", "show the loops that the thread is in"),
    LIST("", "[LINE]", "show the source around the thread, or a line"),
    TAPE("t", "[FROM [TO]]", "show cells"),
    PRINT("p", "[CELL]", "show one cell"),
    SET("e", "CELL VALUE", "change a cell to a number, or a character: 'A'"),
    OUTPUT("o", "", "show what the program has written"),
    RESTART("r", "", "go back to the start, and keep the breakpoints"),
    RUN("", "", "restart, and continue"),
    RELOAD("", "", "read the file again, and keep the breakpoints"),
    HELP("h", "[COMMAND]", "show this, or explain one command"),
    QUIT("q", "", "leave");

    /** Scripts rely on the abbreviations of these, so they come first where another verb starts alike. */
    private static final Set<Verb> PREFERRED = Set.of(STEP, BACK, NEXT, CONTINUE, BREAK, WATCH, DELETE, THREADS,
            THREAD, TAPE, SET, OUTPUT, RESTART, HELP, QUIT);

    /** Other words for a verb, most of them gdb's. They have no abbreviations. */
    private static final Map<String, Verb> SYNONYMS = Map.of("exit", QUIT, "backtrace", WHERE, "start", RESTART,
            "stepi", STEP, "si", STEP, "nexti", NEXT, "ni", NEXT);

    private final String alias;
    private final String operands;
    private final String effect;

    Verb(String alias, String operands, String effect) {
        this.alias = alias;
        this.operands = operands;
        this.effect = effect;
    }

    /** The verb with this name or alias, or the only one that starts so. */
    static Verb named(String typed) {
        for (Verb verb : values()) {
            if (typed.equals(verb.word()) || typed.equals(verb.alias) || verb == SYNONYMS.get(typed)) {
                return verb;
            }
        }
        List<Verb> started = Arrays.stream(values()).filter(verb -> verb.word().startsWith(typed)).toList();
        List<Verb> preferred = started.stream().filter(PREFERRED::contains).toList();
        if (preferred.size() == 1 || started.size() == 1) {
            return preferred.isEmpty() ? started.getFirst() : preferred.getFirst();
        }
        List<String> meant = started.isEmpty()
                ? Spelling.nearest(typed, words()).stream().toList() : started.stream().map(Verb::word).toList();
        throw new Mistake("unknown command '" + typed + "'; "
                + (meant.isEmpty() ? "help lists them" : "did you mean " + String.join(" or ", meant) + "?"));
    }

    static List<String> words() {
        return Arrays.stream(values()).map(Verb::word).toList();
    }

    static String help() {
        return Arrays.stream(values())
                .map(Verb::summary)
                .collect(Collectors.joining())
                + "A PLACE is LINE[:COLUMN]. A THREAD is a number, or a path such as 1.2.1.\n"
                + "An EVENT is fork, output or end, with a THREAD or without.\n"
                + "A CONDITION is thread THREAD, or if CELL == V, or both.\n"
                + "Enter repeats a move. Ctrl-C stops a running program.\n"
                + "A # in the source is a breakpoint.\n";
    }

    /** Its line in the list. */
    String summary() {
        return " %2s %-26s %s\n".formatted(alias, usage(), effect);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String usage() {
        return (word() + " " + operands).strip();
    }

    Mistake misuse() {
        return new Mistake("usage: " + usage());
    }

    /** Whether it takes this many operands. */
    boolean takes(int count) {
        return switch (this) {
            case NEXT, FINISH, CONTINUE, REVERSE_NEXT, REVERSE_FINISH, REVERSE_CONTINUE, WHERE, OUTPUT, RESTART, RUN,
                    RELOAD, QUIT -> count == 0;
            case STEP, REVERSE_STEP, DELETE, THREADS, LIST, PRINT, HELP -> count <= 1;
            case TAPE -> count <= 2;
            case BACK, UNTIL -> count <= 3;
            case BREAK -> count <= 7;
            case ROUND, THREAD, INFO -> count == 1;
            case WATCH -> count >= 1 && count <= 5;
            case SET -> count == 2;
        };
    }

    /** Whether an empty line does it again, as it does the moves, which are listed first. */
    boolean repeats() {
        return compareTo(REVERSE_CONTINUE) <= 0;
    }
}
