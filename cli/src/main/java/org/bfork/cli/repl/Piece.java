package org.bfork.cli.repl;

import java.util.regex.Pattern;
import org.bfork.model.Source;

/**
 * Code that has run, as a part of a longer program.
 *
 * @param text whole lines, with matched brackets
 */
record Piece(String text, boolean forked, boolean stoppedEarly) {
    private static final Pattern COMMAND = Pattern.compile("[-+<>.,\\[\\]Y]");

    /** Writes out what lenient brackets made of the code, or its loops would reach into its neighbours. */
    static Piece of(Source code, boolean forked, boolean stoppedEarly) {
        String whole = code.text();
        int depth = 0;
        int end = code.start();
        while (end < whole.length() && (depth > 0 || whole.charAt(end) != ']')) {
            if (whole.charAt(end) == '[') {
                depth++;
            } else if (whole.charAt(end) == ']') {
                depth--;
            }
            end++;
        }
        String text = whole.substring(code.start(), end) + "]".repeat(depth);
        return new Piece(text.endsWith("\n") ? text : text + "\n", forked, stoppedEarly);
    }

    boolean hasCommands() {
        return COMMAND.matcher(text).find();
    }
}
