package org.bfork.cli.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.bfork.inspect.profile.Profile;

/** Chooses as much of a source as a browser lays out in a moment: all of it, or else the parts that matter most. */
final class Excerpts {
    /** In characters of plain text. */
    private static final int BUDGET = 250_000;
    /** What an element costs a browser, in the same unit. */
    private static final int ELEMENT_COST = 10;
    private static final int PIECE_LENGTH = 400;

    /** The text from one offset up to another, and the commands in it. */
    record Passage(int start, int end, int firstCommand, int endCommand, boolean shown) { }

    private final Profile profile;
    private final String text;

    private Excerpts(Profile profile) {
        this.profile = profile;
        this.text = profile.source().text();
    }

    /**
     * The whole text as passages, shown and left out in turn.
     *
     * @param landmarks the offsets that the page points at, the most important first
     */
    static List<Passage> choose(Profile profile, List<Integer> landmarks) {
        Excerpts excerpts = new Excerpts(profile);
        NavigableMap<Integer, Passage> pieces = excerpts.cut();
        Set<Integer> chosen = excerpts.afford(pieces, landmarks);
        List<Passage> passages = new ArrayList<>();
        for (Passage piece : pieces.values()) {
            boolean shown = chosen.contains(piece.start());
            Passage first = !passages.isEmpty() && passages.getLast().shown() == shown ? passages.removeLast() : piece;
            passages.add(new Passage(first.start(), piece.end(), first.firstCommand(), piece.endCommand(), shown));
        }
        return passages;
    }

    private NavigableMap<Integer, Passage> cut() {
        NavigableMap<Integer, Passage> pieces = new TreeMap<>();
        int command = 0;
        int start = 0;
        do {
            int end = endOfPiece(start);
            int first = command;
            while (command < profile.size() && profile.offset(command) < end) {
                command++;
            }
            pieces.put(start, new Passage(start, end, first, command, false));
            start = end;
        } while (start < text.length());
        return pieces;
    }

    private int endOfPiece(int start) {
        int most = start + PIECE_LENGTH;
        if (most >= text.length()) {
            return text.length();
        }
        for (int end = most; end > start + PIECE_LENGTH / 2; end--) {
            if (isLineStart(text, end)) {
                return end;
            }
        }
        return Character.isLowSurrogate(text.charAt(most)) || text.charAt(most) == '\n' ? most + 1 : most;
    }

    private Set<Integer> afford(NavigableMap<Integer, Passage> pieces, List<Integer> landmarks) {
        Stream<Passage> hottestFirst = pieces.values().stream().sorted(
                Comparator.comparingLong(piece -> -profile.counts().sum(piece.firstCommand(), piece.endCommand())));
        Stream<Passage> pointedAt = landmarks.stream().map(offset -> pieces.floorEntry(offset).getValue());
        Set<Integer> chosen = new TreeSet<>();
        int spent = 0;
        for (Passage piece : Stream.concat(pointedAt, hottestFirst).toList()) {
            if (spent < BUDGET && chosen.add(piece.start())) {
                spent += cost(piece);
            }
        }
        return chosen;
    }

    private int cost(Passage piece) {
        int elements = 0;
        for (int offset = piece.start(); offset < piece.end(); offset++) {
            elements += isLineStart(text, offset) ? 3 : 0;
        }
        for (int command = piece.firstCommand(); command < piece.endCommand(); command++) {
            elements += HeatMap.beginsSpan(profile, command) ? 1 : 0;
        }
        return piece.end() - piece.start() + ELEMENT_COST * elements;
    }

    static boolean isLineStart(String text, int offset) {
        return offset == 0 || text.charAt(offset - 1) == '\n'
                || (text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset));
    }
}
