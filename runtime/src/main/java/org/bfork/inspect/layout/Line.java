package org.bfork.inspect.layout;

import org.jspecify.annotations.Nullable;

/**
 * A line of a program. Lines are read as they are needed, since a large source has tens of millions.
 *
 * @param start where its indentation starts
 * @param from where its content starts
 * @param to where its content ends, before any trailing blanks
 * @param end where its line end starts
 * @param depth how many loops are open before it
 * @param depthAfter how many are open after it
 * @param isBare whether it has code and nothing else
 */
record Line(ProgramText program, int start, int from, int to, int end, int depth, int depthAfter, boolean isBare) {
    /** Deeper loops are indented no further, which keeps the result's size linear in that of the source. */
    static final int MAX_LEVEL = 32;

    /** A line such as {@code <<-]} is the end of its loop, and not a part of the body. */
    private static final int MAX_COMMANDS_BEFORE_CLOSE = 3;

    static Line first(ProgramText program) {
        return read(program, program.start(), 0);
    }

    @Nullable Line next() {
        return end == program.end() ? null : read(program, end + lineEnd().length(), depthAfter);
    }

    private static Line read(ProgramText program, int start, int depth) {
        int limit = program.end();
        int from = start;
        while (from < limit && program.isBlank(from)) {
            from++;
        }
        int to = from;
        int end = from;
        int depthAfter = depth;
        boolean hasComment = false;
        for (; end < limit && program.charAt(end) != '\n' && program.charAt(end) != '\r'; end++) {
            if (!program.isBlank(end)) {
                to = end + 1;
                hasComment |= !program.isCode(end);
                depthAfter += program.depthChange(end);
            }
        }
        return new Line(program, start, from, to, end, depth, depthAfter, to > from && !hasComment);
    }

    /** Nothing for the last line. */
    String lineEnd() {
        return end == program.end() ? "" : program.lineEndAt(end);
    }

    int length() {
        return to - from;
    }

    boolean isEmpty() {
        return from == to;
    }

    /** The column of its content. */
    int indent() {
        return program.columnAfter(0, start, from);
    }

    boolean startsInCommentLoop() {
        return start > 0 && program.isInCommentLoop(start - 1);
    }

    boolean endsInCommentLoop() {
        return program.isInCommentLoop(end);
    }

    /** Whether it is placed as code is. A line such as {@code x[-]} is; one that starts with a word is not. */
    boolean isCode() {
        if (isEmpty() || startsInCommentLoop()) {
            return false;
        }
        boolean hasComment = false;
        for (int at = from; at < to && !program.isBlank(at); at++) {
            if (program.isPlainlyCode(at)) {
                return true;
            }
            hasComment |= !program.isCode(at);
        }
        return !hasComment || depthAfter != depth;
    }

    /** By how many units it is to be indented. */
    int level() {
        int level = depth;
        int passed = 0;
        for (int at = from; at < to && passed <= MAX_COMMANDS_BEFORE_CLOSE; at++) {
            if (program.depthChange(at) < 0) {
                level--;
                passed = 0;
            } else if (program.isCode(at) && "<>+-".indexOf(program.charAt(at)) >= 0) {
                passed++;
            } else if (!program.isBlank(at)) {
                break;
            }
        }
        return Math.min(level, MAX_LEVEL);
    }
}
