package org.bfork.inspect.layout;

import java.util.function.Predicate;

/**
 * Bare lines in a row, which may have been wrapped at a margin with no regard for their loops:
 *
 * <pre>
 * ++++++++[&gt;++++[&gt;++&gt;+++&gt;+++&gt;+&lt;&lt;
 * &lt;&lt;-]&gt;+&gt;+&gt;-&gt;&gt;+[&lt;]&lt;-]&gt;&gt;.&gt;---.+++
 * ++++..+++.
 * </pre>
 */
final class WrappedBlock {
    private static final int MIN_MARGIN = 30;
    /** Fewer lines with spaces in them are more likely an author's than a picture drawn in code. */
    private static final int MIN_PICTURE_LINES = 8;

    private final Line first;
    private final Line last;
    private final int count;
    private final int margin;

    WrappedBlock(Line first) {
        Line line = first;
        int lines = 1;
        int longest = first.length();
        for (Line next = first.next(); next != null && next.isBare(); next = next.next()) {
            line = next;
            lines++;
            longest = Math.max(longest, line.length());
        }
        this.first = first;
        this.last = line;
        this.count = lines;
        this.margin = longest;
    }

    Line last() {
        return last;
    }

    /**
     * Whether most lines reach the margin, and one of those is crammed or is cut off inside a loop. Formatted code has
     * no line of either kind.
     */
    boolean isWrapped(Predicate<Line> isCrammed) {
        if (margin < MIN_MARGIN || count == 1) {
            return false;
        }
        int full = 0;
        boolean isUnreadable = false;
        Line line = first;
        for (Line next = first.next(); next != null && next.isBare(); next = next.next()) {
            if (line.length() >= margin - margin / 8 && (count >= MIN_PICTURE_LINES || !hasBlank(line))) {
                full++;
                isUnreadable = isUnreadable || isCrammed.test(line) || isCutOff(line, next);
            }
            line = next;
        }
        return isUnreadable && 3L * full >= 2L * (count - 1);
    }

    /** Its commands, with no white space. */
    String commands() {
        ProgramText program = first.program();
        StringBuilder commands = new StringBuilder(last.to() - first.from());
        for (int at = first.from(); at < last.to(); at++) {
            if (program.isCommand(at)) {
                commands.append(program.charAt(at));
            }
        }
        return commands.toString();
    }

    /** The line opens a loop in passing, and the next is not indented for that, or closes it in passing. */
    private static boolean isCutOff(Line line, Line next) {
        return line.depthAfter() > line.depth() && line.program().charAt(line.to() - 1) != '['
                && (next.level() == line.level() ? line.depthAfter() < Line.MAX_LEVEL && next.length() >= MIN_MARGIN
                        : next.indent() == line.indent());
    }

    private static boolean hasBlank(Line line) {
        for (int at = line.from(); at < line.to(); at++) {
            if (line.program().isBlank(at)) {
                return true;
            }
        }
        return false;
    }
}
