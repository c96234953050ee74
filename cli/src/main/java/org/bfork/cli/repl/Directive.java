package org.bfork.cli.repl;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The lines that speak to the repl itself. */
enum Directive {
    LOAD(" FILE", "run a file on this tape"),
    RESET("", "start again with an empty tape"),
    HELP("", "show this; help does too"),
    QUIT("", "leave; so do quit, exit and Ctrl-D");

    private final String operand;
    private final String effect;

    Directive(String operand, String effect) {
        this.operand = operand;
        this.effect = effect;
    }

    /** The directive that starts with what was typed, such as {@code :q}. */
    static Optional<Directive> named(String typed) {
        return typed.equals(":exit") ? Optional.of(QUIT)
                : Arrays.stream(values()).filter(directive -> directive.word().startsWith(typed)).findFirst();
    }

    /** What people type at any prompt. As code, these would be comments. */
    static boolean needsNoColon(String line) {
        return List.of("help", "quit", "exit").contains(line);
    }

    static List<String> words() {
        return Arrays.stream(values()).map(Directive::word).toList();
    }

    static String help() {
        return Arrays.stream(values())
                .map(directive -> "  %-10s  %s\n".formatted(directive.usage(), directive.effect))
                .collect(Collectors.joining())
                + "Any other line is code. An open [ continues on the next line.\n"
                + "Ctrl-C stops running code and keeps the tape.\n";
    }

    boolean takesOperand() {
        return !operand.isEmpty();
    }

    String usage() {
        return word() + operand;
    }

    private String word() {
        return ":" + name().toLowerCase(Locale.ROOT);
    }
}
