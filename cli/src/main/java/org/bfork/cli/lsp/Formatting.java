package org.bfork.cli.lsp;

import java.util.ArrayList;
import java.util.List;
import org.bfork.cli.options.Script;
import org.bfork.inspect.layout.SourceFormatter;
import org.bfork.model.Dialect;
import org.bfork.model.SyntaxException;
import org.eclipse.lsp4j.TextEdit;

/** Formats a file as {@code bfork fmt} does, in small edits, so that the editor keeps its cursor and breakpoints. */
final class Formatting {
    /** An editor takes long over more, so the rest of the file is one edit. */
    private static final int MAX_EDITS = 2_000;

    private Formatting() {
    }

    /** None while brackets do not match, which the findings show. */
    static List<TextEdit> edits(Document document) {
        Script script = document.script;
        Dialect dialect = document.options.dialect().withDumps(document.options.dumps());
        try {
            return between(document.text, script.withCode(SourceFormatter.format(script.source(), dialect)));
        } catch (SyntaxException _) {
            return List.of();
        }
    }

    /** The two differ only in white space, so each stretch of it in one has its counterpart in the other. */
    private static List<TextEdit> between(Text text, String formatted) {
        String old = text.string();
        List<TextEdit> edits = new ArrayList<>();
        int from = 0;
        int to = 0;
        while (from <= old.length()) {
            int oldEnd = edits.size() < MAX_EDITS ? endOfSpace(old, from) : old.length();
            int newEnd = edits.size() < MAX_EDITS ? endOfSpace(formatted, to) : formatted.length();
            if (oldEnd - from != newEnd - to || !old.regionMatches(from, formatted, to, newEnd - to)) {
                edits.add(new TextEdit(text.range(from, oldEnd), formatted.substring(to, newEnd)));
            }
            int width = oldEnd < old.length() ? Character.charCount(old.codePointAt(oldEnd)) : 1;
            from = oldEnd + width;
            to = newEnd + width;
        }
        return edits;
    }

    private static int endOfSpace(String text, int from) {
        int end = from;
        while (end < text.length() && Character.isWhitespace(text.charAt(end))) {
            end++;
        }
        return end;
    }
}
