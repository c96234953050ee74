package org.bfork.cli.debug.session;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bfork.inspect.debug.Trap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the commands of a text again after it has been edited elsewhere, so that breakpoints outlast a reload. Between
 * the first change and the last, it aligns the commands and the line ends of the two texts.
 */
public final class MovedText {
    private static final String LANDMARKS = "+-<>[].,Y#\n";
    private static final int MAX_CHANGED_CHARS = 4 << 20;

    private final String before;
    private final String after;
    private final int sameAtStart;
    private final int sameAtEnd;
    /** Made on first use, since most edits have no breakpoint inside. */
    private @Nullable IntUnaryOperator amongChanges;

    public MovedText(String before, String after) {
        int most = Math.min(before.length(), after.length());
        int start = 0;
        while (start < most && before.charAt(start) == after.charAt(start)) {
            start++;
        }
        int end = 0;
        while (end < most - start
                && before.charAt(before.length() - 1 - end) == after.charAt(after.length() - 1 - end)) {
            end++;
        }
        this.before = before;
        this.after = after;
        this.sameAtStart = start;
        this.sameAtEnd = end;
    }

    /** The same trap in the edited text. */
    public Trap move(Trap trap) {
        return trap instanceof Trap.Breakpoint breakpoint ? breakpoint.at(move(breakpoint.offset())) : trap;
    }

    /** Where the command at an offset has moved to. If it has gone, that is where it would stand. */
    public int move(int offset) {
        if (offset < sameAtStart) {
            return offset;
        }
        if (offset >= before.length() - sameAtEnd) {
            return offset + after.length() - before.length();
        }
        if (amongChanges == null) {
            // If nearly all is new, the line's number is the best guess.
            amongChanges = align().orElse(this::startOfSameLine);
        }
        return amongChanges.applyAsInt(offset);
    }

    private Optional<IntUnaryOperator> align() {
        if (Math.max(before.length(), after.length()) - sameAtStart - sameAtEnd > MAX_CHANGED_CHARS) {
            return Optional.empty();
        }
        int[] from = landmarks(before);
        int[] to = landmarks(after);
        return Alignment.of(symbols(before, from), symbols(after, to)).map(places -> offset -> {
            int found = Arrays.binarySearch(from, offset);
            int place = places[found < 0 ? -found - 1 : found];
            return place < to.length ? to[place] : after.length() - sameAtEnd;
        });
    }

    private int[] landmarks(String text) {
        return IntStream.range(sameAtStart, text.length() - sameAtEnd)
                .filter(offset -> LANDMARKS.indexOf(text.charAt(offset)) >= 0).toArray();
    }

    private static String symbols(String text, int[] offsets) {
        return new String(IntStream.of(offsets).map(text::charAt).toArray(), 0, offsets.length);
    }

    private int startOfSameLine(int offset) {
        int place = sameAtStart;
        for (int end = before.indexOf('\n', sameAtStart); end >= 0 && end < offset;
                end = before.indexOf('\n', end + 1)) {
            int next = after.indexOf('\n', place) + 1;
            place = next == 0 || next > after.length() - sameAtEnd ? place : next;
        }
        return place;
    }
}
