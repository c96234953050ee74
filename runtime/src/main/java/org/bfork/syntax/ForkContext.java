package org.bfork.syntax;

import java.util.List;
import java.util.Locale;
import org.bfork.model.Source;

/**
 * Tells a {@code Y} that belongs to a comment, as in {@code Your} and {@code copy X to Y}, from one that has a comment
 * beside it, as in {@code Y fork here} and {@code fork: Y}.
 */
final class ForkContext {
    /** What stands between two words of a sentence. More space than this sets a column apart. */
    private static final List<String> GAPS = List.of(" ", ", ", " (", "(", "/", "*", "=", "_", " = ", " / ", " * ",
            " & ", " '", " \"");
    /** What follows the subject of a sentence. */
    private static final List<String> PREDICATES = List.of(" is ", " and ", " holds ", " =", "=", "'s ",
            " axis", " coord", " pos", " value", "/");
    /** How far before a {@code Y} the word "fork" shows that it is meant. */
    private static final int ANNOUNCEMENT_CHARS = 12;

    private final String text;
    private final int start;
    private int lettersEnd;
    private boolean lettersAreProse;

    ForkContext(Source source) {
        this.text = source.text();
        this.start = source.start();
    }

    /** Offsets must come in order, so that each run of letters is looked at once. */
    boolean isProse(int fork) {
        if (fork >= lettersEnd) {
            lettersAreProse = isLetter(fork - 1);
            lettersEnd = fork;
            while (isLetter(lettersEnd)) {
                lettersAreProse |= text.charAt(lettersEnd++) != 'Y';
            }
            lettersAreProse |= lettersEnd == fork + 1 && (followsWord(fork) || hasPredicate(fork))
                    && !isAnnounced(fork);
        }
        return lettersAreProse;
    }

    private boolean followsWord(int fork) {
        for (String gap : GAPS) {
            int last = fork - gap.length() - 1;
            if (isLetter(last) && text.startsWith(gap, last + 1) && (text.charAt(last) != 'Y' || endsWord(last))) {
                return true;
            }
        }
        return false;
    }

    /** As in {@code now fork Y}, where no further word follows. */
    private boolean isAnnounced(int fork) {
        String before = text.substring(Math.max(start, fork - ANNOUNCEMENT_CHARS), fork);
        int lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
        return before.substring(lineStart).toLowerCase(Locale.ROOT).contains("fork ")
                && !(text.startsWith(" ", fork + 1) && isLetter(fork + 2));
    }

    /** Tells {@code COPY Y} from {@code YY Y}. */
    private boolean endsWord(int letter) {
        return isLetter(letter - 1) && text.charAt(letter - 1) != 'Y';
    }

    private boolean hasPredicate(int fork) {
        for (String predicate : PREDICATES) {
            // A line's end does as well as a space, so that trimming the line changes nothing.
            boolean needsSpace = predicate.endsWith(" ");
            int length = predicate.length() - (needsSpace ? 1 : 0);
            int end = fork + 1 + length;
            if (text.regionMatches(fork + 1, predicate, 0, length)
                    && (!needsSpace || end == text.length() || Character.isWhitespace(text.charAt(end)))) {
                return true;
            }
        }
        return false;
    }

    private boolean isLetter(int offset) {
        return offset >= start && offset < text.length() && Character.isLetter(text.charAt(offset));
    }
}
