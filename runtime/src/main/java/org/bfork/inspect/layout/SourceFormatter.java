package org.bfork.inspect.layout;

import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.syntax.Parser;

/**
 * Formats a source, and changes nothing but spaces, tabs and line ends.
 *
 * <p>Where a Brainfork author breaks a line says what belongs together, so most lines are only moved sideways, by
 * {@link Indenter}. Before that, {@link LineBreaker} breaks up the code that nobody has laid out. Neither finds
 * anything to do in its own result or in the other's, so formatting a second time changes nothing.
 */
public final class SourceFormatter {
    private SourceFormatter() {
    }

    /**
     * The whole text, indented by its loops.
     *
     * @throws SyntaxException at a bracket that is wrong
     */
    public static String format(Source source, Dialect dialect) {
        ProgramText program = programOf(source, dialect);
        String broken = LineBreaker.apply(program);
        String indented = Indenter.apply(new ProgramText(broken, 0, dialect));
        String text = source.text();
        String head = text.substring(0, source.start());
        String lineEnd = program.firstLineEnd();
        if (!head.isEmpty()) {
            // The line end of the #! line has gone with the blank lines, if nothing follows them.
            return head + (indented.isEmpty() ? lineEnd : indented) + text.substring(program.end());
        }
        boolean changesMeaning = isSpecialAtStart(indented) && !isSpecialAtStart(text);
        return (changesMeaning ? lineEnd : "") + indented + text.substring(program.end());
    }

    /**
     * The dialect's commands, after the {@code #!} line if there is one. No line end follows them.
     *
     * @throws SyntaxException at a bracket that is wrong
     */
    public static String minify(Source source, Dialect dialect) {
        ProgramText program = programOf(source, dialect);
        StringBuilder out = new StringBuilder();
        if (source.start() > 0) {
            out.append(source.text(), 0, source.start()).append(program.firstLineEnd());
        }
        for (int at = program.start(); at < program.end(); at++) {
            if (program.isCommand(at)) {
                out.append(program.charAt(at));
            }
        }
        return out.toString();
    }

    private static ProgramText programOf(Source source, Dialect dialect) {
        var _ = Parser.parse(source, dialect);
        return new ProgramText(source.text(), source.start(), dialect);
    }

    /** As the first thing in a file, these would be skipped. */
    private static boolean isSpecialAtStart(String text) {
        return text.startsWith("#!") || text.startsWith("\uFEFF");
    }
}
