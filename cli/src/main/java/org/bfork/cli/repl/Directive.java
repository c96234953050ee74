package org.bfork.cli.repl;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The lines that speak to the repl itself. */
enum Directive {
    LOAD(":load", " FILE", "run a file on this tape"),
    RESET(":reset", "", "start again with an empty tape"),
    UNDO(":undo", "", "take back the last change, but not its output or input"),
    SAVE(":save", " FILE", "write the code that led to this tape to a new file"),
    SAVE_OVER(":save!", " FILE", "the same, and replace the file if it exists"),
    HELP(":help", "", "show this; help does too"),
    QUIT(":quit", "", "leave; so do quit, exit and Ctrl-D");

    private final String word;
    private final String operand;
    private final String effect;

    Directive(String word, String operand, String effect) {
        this.word = word;
        this.operand = operand;
        this.effect = effect;
    }

    /** The first directive that starts with what was typed, such as {@code :q}. */
    static Optional<Directive> named(String typed) {
        return typed.equals(":exit") ? Optional.of(QUIT)
                : Arrays.stream(values()).filter(directive -> directive.word.startsWith(typed)).findFirst();
    }

    /** What people type at any prompt. As code, these would be comments. */
    static boolean needsNoColon(String line) {
        return List.of("help", "quit", "exit").contains(line);
    }

    /** The directive that a line of code would be with a colon. More words than it takes make the line a comment. */
    static Optional<Directive> lackingColon(String line) {
        String[] words = line.strip().split("\\s+", 3);
        return Arrays.stream(values()).filter(directive -> directive.word.substring(1).equalsIgnoreCase(words[0])
                && words.length <= (directive.takesOperand() ? 2 : 1)).findFirst();
    }

    static List<String> words() {
        return Arrays.stream(values()).map(directive -> directive.word).toList();
    }

    static String help() {
        return Arrays.stream(values())
                .map(directive -> "  %-11s  %s\n".formatted(directive.usage(), directive.effect))
                .collect(Collectors.joining())
                + "Any other line is code. An open [ continues on the next line.\n"
                + "Ctrl-C stops running code and keeps the tape.\n";
    }

    boolean takesOperand() {
        return !operand.isEmpty();
    }

    String usage() {
        return word + operand;
    }
}
