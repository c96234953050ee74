package org.bfork.inspect.layout;

import org.jspecify.annotations.Nullable;

/**
 * Decides where lines end. It keeps the author's lines, and gives the {@link Filler} the code that has none: a line
 * that is too long, a {@link WrappedBlock}, or a whole program on one line. It also drops spare blank lines.
 */
final class LineBreaker {
    private static final int MAX_BLANK_LINES = 2;
    /** The most commands in a row, with no comment among them. */
    private static final int MAX_COMMANDS = 100;
    /** The longest line that has several brackets, and neither a comment nor a space. */
    private static final int MAX_SOLID_LINE = 80;
    /** The longest such line at the top level, if it holds the whole of a nested loop. */
    private static final int MAX_SOLID_NEST = 60;

    private final ProgramText program;
    private final StringBuilder out;
    /** That of the line at hand, so that a file with mixed line ends keeps each where it was. */
    private String lineEnd;
    private int blankLines;
    private boolean hasContent;
    /** The length of the result without the blank lines at its end. */
    private int contentEnd;

    private LineBreaker(ProgramText program) {
        this.program = program;
        this.out = new StringBuilder(program.end() - program.start());
        this.lineEnd = program.firstLineEnd();
    }

    static String apply(ProgramText program) {
        LineBreaker breaker = new LineBreaker(program);
        Line line = Line.first(program);
        while (line != null) {
            line = line.isBare() ? breaker.writeBareLines(line) : breaker.write(line);
        }
        return breaker.out.substring(0, breaker.contentEnd);
    }

    /** Writes all the bare lines that follow each other, and returns the line after them. */
    private @Nullable Line writeBareLines(Line first) {
        WrappedBlock block = new WrappedBlock(first);
        if (block.isWrapped(LineBreaker::isCrammed)) {
            adoptLineEnd(first);
            Filler.fill(block.commands(), first.depth(), lineEnd, out);
            endContent(block.last());
            return block.last().next();
        }
        Line line = first;
        while (line != null && line.isBare()) {
            line = write(line);
        }
        return line;
    }

    /** Returns the next line. */
    private @Nullable Line write(Line line) {
        if (line.isEmpty()) {
            writeBlank(line);
            return line.next();
        }
        adoptLineEnd(line);
        out.append(program.text(), line.start(), line.from());
        if (!line.isBare()) {
            writeCommented(line);
        } else if (isCrammed(line) || (isOnlyLine(line) && Filler.breaksLoop(content(line)))) {
            Filler.fill(content(line), line.depth(), lineEnd, out);
        } else {
            out.append(program.text(), line.from(), line.to());
        }
        endContent(line);
        return line.next();
    }

    private void writeBlank(Line line) {
        boolean endsShebang = line.start() > 0 && line.start() == program.start();
        boolean followsText = hasContent || program.start() > 0;
        if (endsShebang || line.startsInCommentLoop() || (followsText && ++blankLines <= MAX_BLANK_LINES)) {
            // A lone LF after a lone CR would make one line end of the two.
            boolean wouldMerge = !out.isEmpty() && out.charAt(out.length() - 1) == '\r' && line.lineEnd().equals("\n");
            out.append(wouldMerge ? "\r" : line.lineEnd());
        }
    }

    /** A comment stays on the line of the command that it touches, so it keeps the neighbours that it had. */
    private void writeCommented(Line line) {
        int written = line.from();
        int depth = line.depth();
        int at = line.from();
        while (at < line.to()) {
            int from = at;
            int depthBefore = depth;
            for (; at < line.to() && (program.isCode(at) || program.isBlank(at)); at++) {
                depth += program.depthChange(at);
            }
            int to = at++;
            while (from > line.from() && from < to && !program.isPlainlyCode(from)) {
                from++;
            }
            while (to < line.to() && to > from && !program.isPlainlyCode(to - 1)) {
                to--;
            }
            if (hasTooManyCommands(program, from, to)) {
                out.append(program.text(), written, from);
                Filler.fill(program.text().substring(from, to), depthBefore, lineEnd, out);
                written = to;
            }
        }
        out.append(program.text(), written, line.to());
    }

    private void adoptLineEnd(Line line) {
        lineEnd = line.lineEnd().isEmpty() ? lineEnd : line.lineEnd();
    }

    private void endContent(Line line) {
        adoptLineEnd(line);
        out.append(line.end() == program.end() && program.hasStrayBracket() ? "" : lineEnd);
        contentEnd = out.length();
        hasContent = true;
        blankLines = 0;
    }

    private boolean isOnlyLine(Line line) {
        if (hasContent) {
            return false;
        }
        Line next = line.next();
        while (next != null && next.isEmpty()) {
            next = next.next();
        }
        return next == null;
    }

    /** Whether a bare line is too much to read. No line that the filler makes is. */
    private static boolean isCrammed(Line line) {
        if (line.length() <= MAX_SOLID_NEST) {
            return false;
        }
        if (hasTooManyCommands(line.program(), line.from(), line.to())) {
            return true;
        }
        int depth = 0;
        int deepest = 0;
        int brackets = 0;
        for (int at = line.from(); at < line.to(); at++) {
            if (line.program().isBlank(at)) {
                return false;
            }
            int change = line.program().depthChange(at);
            depth += change;
            deepest = Math.max(deepest, depth);
            brackets += Math.abs(change);
        }
        return (brackets > 1 && line.length() > MAX_SOLID_LINE) || (deepest > 1 && line.depth() == 0 && depth == 0);
    }

    private static boolean hasTooManyCommands(ProgramText program, int from, int to) {
        int commands = 0;
        for (int at = from; at < to && commands <= MAX_COMMANDS; at++) {
            commands += program.isBlank(at) ? 0 : 1;
        }
        return commands > MAX_COMMANDS;
    }

    private String content(Line line) {
        return program.text().substring(line.from(), line.to());
    }
}
