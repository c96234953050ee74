package org.bfork.cli.debug;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bfork.cli.messages.Spelling;

/** The debugger's commands. */
enum Verb {
    STEP('s', "[N]", "run N rounds, of one command in each thread"),
    BACK('u', "[N]", "undo N rounds"),
    NEXT('n', "", "step, but run a whole loop when at [ or ]"),
    CONTINUE('c', "", "run until something stops the program"),
    BREAK('b', "[LINE[:COLUMN]]", "stop at a command; alone, list what stops"),
    WATCH('w', "CELL [THREAD]", "stop when a cell changes, in any thread or in one"),
    DELETE('d', "[N | #]", "remove breakpoint or watch N, the # marks, or all"),
    THREADS('l', "[FROM]", "list the live threads as a fork tree"),
    THREAD('f', "N", "follow thread N"),
    TAPE('t', "[FROM [TO]]", "show cells"),
    SET('e', "CELL VALUE", "change a cell to a number, or a character as in 'A'"),
    OUTPUT('o', "", "show what the program has written"),
    RESTART('r', "", "go back to the start, and keep the breakpoints"),
    HELP('h', "", "show this"),
    QUIT('q', "", "leave");

    private final char letter;
    private final String operands;
    private final String effect;

    Verb(char letter, String operands, String effect) {
        this.letter = letter;
        this.operands = operands;
        this.effect = effect;
    }

    /** The verb with this name or letter, or the only one that starts so. */
    static Verb named(String typed) {
        for (Verb verb : values()) {
            if (typed.equals(verb.word()) || typed.equals(String.valueOf(verb.letter))) {
                return verb;
            }
        }
        List<String> started = words().stream().filter(word -> word.startsWith(typed)).toList();
        if (started.size() == 1) {
            return named(started.getFirst());
        }
        List<String> meant = started.isEmpty() ? Spelling.nearest(typed, words()).stream().toList() : started;
        throw new Mistake("unknown command '" + typed + "'; "
                + (meant.isEmpty() ? "help lists them" : "did you mean " + String.join(" or ", meant) + "?"));
    }

    static List<String> words() {
        return Arrays.stream(values()).map(Verb::word).toList();
    }

    static String help() {
        return Arrays.stream(values())
                .map(verb -> "  %c  %-21s  %s\n".formatted(verb.letter, verb.usage(), verb.effect))
                .collect(Collectors.joining())
                + "Enter repeats step, back, next or continue. Ctrl-C stops a running program.\n"
                + "A # in the source is a breakpoint.\n";
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String usage() {
        return (word() + " " + operands).strip();
    }

    /** Whether it takes this many operands. */
    boolean takes(int count) {
        return switch (this) {
            case NEXT, CONTINUE, OUTPUT, RESTART, QUIT -> count == 0;
            case STEP, BACK, BREAK, DELETE, THREADS, HELP -> count <= 1;
            case TAPE -> count <= 2;
            case THREAD -> count == 1;
            case WATCH -> count == 1 || count == 2;
            case SET -> count == 2;
        };
    }

    /** Whether an empty line does it again. */
    boolean repeats() {
        return this == STEP || this == BACK || this == NEXT || this == CONTINUE;
    }
}
