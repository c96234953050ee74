package org.bfork.inspect.lint;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the punctuation of a sentence from commands that stand next to a label, as in {@code x[-]y+} or
 * {@code read , print .} It goes by the chunks between spaces: prose is a word with punctuation, beside another word.
 */
final class Prose {
    private static final Pattern CHUNK = Pattern.compile("\\R|[^\\h\\v]++");
    /** No word is this long, and the bound keeps matching linear. */
    private static final int MAX_WORD = 200;
    /** Starts as a word does, and has no command in it that is not also punctuation. */
    private static final Pattern WORD = Pattern.compile("[^\\[\\]<>+.,\\-\\p{L}\\p{N}]*+[\\p{L}\\p{N}][^\\[\\]<>+]*+");
    private static final Pattern TWO_LETTERS = Pattern.compile("\\p{L}{2}");
    /** A hyphen joins two parts; a comma or a stop follows one. */
    private static final Pattern PUNCTUATION =
            Pattern.compile("(?<=[\\p{L}\\p{N}])-(?=[\\p{L}\\p{N}])|(?<![.,\\-])(?:,|\\.|\\.{3})(?![.,\\-])");

    private final String text;
    private final BitSet found = new BitSet();
    private final Matcher word;
    private final Matcher twoLetters;
    private final Matcher marks;

    private Prose(String text) {
        this.text = text;
        this.word = WORD.matcher(text);
        this.twoLetters = TWO_LETTERS.matcher(text);
        this.marks = PUNCTUATION.matcher(text);
    }

    /** The offsets of the commas, stops and hyphens that read as prose. */
    static BitSet punctuation(String text) {
        Prose prose = new Prose(text);
        Matcher chunks = CHUNK.matcher(text);
        Chunk before = Chunk.NONE;
        Chunk chunk = Chunk.NONE;
        for (long count = 0; chunks.find(); count++) {
            Cancellation.poll(count);
            Chunk after = prose.chunk(chunks.start(), chunks.end());
            prose.examine(before, chunk, after);
            before = chunk;
            chunk = after;
        }
        prose.examine(before, chunk, Chunk.NONE);
        return prose.found;
    }

    /** A word here may be a number or one letter; a full one has two letters in a row. */
    private record Chunk(int start, int end, boolean isWord, boolean isFullWord) {
        static final Chunk NONE = new Chunk(0, 0, false, false);
    }

    private Chunk chunk(int start, int end) {
        boolean isWord = end - start <= MAX_WORD && word.region(start, end).matches();
        return new Chunk(start, end, isWord, isWord && twoLetters.region(start, end).find());
    }

    private void examine(Chunk before, Chunk chunk, Chunk after) {
        boolean inSentence = chunk.isFullWord()
                ? before.isWord() || after.isWord() || Character.isUpperCase(text.charAt(chunk.start()))
                : chunk.isWord() && (before.isFullWord() || after.isFullWord());
        if (inSentence) {
            marks.region(chunk.start(), chunk.end());
            while (marks.find()) {
                found.set(marks.start());
            }
        }
    }
}
