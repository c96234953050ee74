package org.bfork.inspect.layout;

import org.jspecify.annotations.Nullable;

/**
 * A comment to the right of the code on its line.
 *
 * @param gap where the blanks before it start
 * @param from where it starts
 */
record SideComment(Line line, int gap, int from) {
    /** That of a line of code, if it has one that may be moved. */
    static @Nullable SideComment of(Line line) {
        if (line.isBare() || line.endsInCommentLoop()) {
            return null;
        }
        ProgramText program = line.program();
        SideComment last = null;
        boolean hasLabel = false;
        int at = line.from();
        while (at < line.to()) {
            if (program.isBlank(at) && !program.isInCommentLoop(at)) {
                int gap = at;
                while (program.isBlank(at)) {
                    at++;
                }
                last = new SideComment(line, gap, at);
                // Among the words of x[-] y[-], only a wide gap sets a comment apart.
                if (hasLabel && last.isSetApart()) {
                    return last;
                }
            } else if (!program.isCode(at++) && !hasLabel) {
                if (last != null) {
                    return last.isSetApart() || program.charAt(last.gap - 1) != 'Y' ? last : null;
                }
                hasLabel = true;
            }
        }
        return null;
    }

    /** Whether more than one space stands before it. That must stay so: {@code Y  is} forks, {@code Y is} is prose. */
    boolean isSetApart() {
        return from - gap > 1 || line.program().charAt(gap) == '\t';
    }

    /** Its column if its line is indented so. */
    int column(int indent) {
        return line.program().columnAfter(indent, line.from(), from);
    }

    /** The column after the code if its line is indented so. */
    int endOfCode(int indent) {
        return line.program().columnAfter(indent, line.from(), gap);
    }
}
