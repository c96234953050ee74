package org.bfork.cli.repl;

import org.bfork.model.Source;

/** The lines of code that wait to run together, because a loop is still open. */
final class Entry {
    private final StringBuilder code = new StringBuilder();
    private int depth;

    boolean isEmpty() {
        return code.isEmpty();
    }

    int length() {
        return code.length();
    }

    /** Adds a line, and returns whether a loop is still open. No further line can mend a stray bracket. */
    boolean add(String line) {
        code.append(line).append('\n');
        for (int i = 0; i < line.length() && depth >= 0; i++) {
            if (line.charAt(i) == '[') {
                depth++;
            } else if (line.charAt(i) == ']') {
                depth--;
            }
        }
        return depth > 0;
    }

    /** Hands over the code, and is empty again. */
    Source take() {
        Source source = Source.of("<repl>", code.toString());
        code.setLength(0);
        depth = 0;
        return source;
    }
}
