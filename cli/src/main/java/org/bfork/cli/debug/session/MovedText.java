package org.bfork.cli.debug.session;

import java.util.OptionalInt;
import org.bfork.inspect.debug.Trap;

/** Finds places of a text again after it has been edited elsewhere, so that breakpoints outlast a reload. */
public final class MovedText {
    /** So many characters on either side tell a place from others, if fewer do not. */
    private static final int[] CONTEXTS = {256, 64, 24, 8};

    private final String before;
    private final String after;
    private final int sameAtStart;
    private final int sameAtEnd;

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

    /** Between two changes, it looks for the text around the place. If that has gone too, it keeps the line. */
    public int move(int offset) {
        if (offset < sameAtStart) {
            return offset;
        }
        if (offset >= before.length() - sameAtEnd) {
            return offset + after.length() - before.length();
        }
        int lineStart = before.lastIndexOf('\n', offset) + 1;
        int lineEnd = before.indexOf('\n', offset) < 0 ? before.length() : before.indexOf('\n', offset) + 1;
        for (int context : CONTEXTS) {
            OptionalInt found =
                    find(offset, Math.max(0, offset - context), Math.min(before.length(), offset + context));
            if (found.isPresent()) {
                return found.getAsInt();
            }
        }
        return find(offset, lineStart, lineEnd).orElseGet(() -> startOfSameLine(offset));
    }

    /** Where an offset has moved to, if the text around it stands once among the changes. */
    private OptionalInt find(int offset, int from, int to) {
        String around = before.substring(from, to);
        int first = after.indexOf(around, Math.min(from, sameAtStart));
        int second = first < 0 ? -1 : after.indexOf(around, first + 1);
        int changedUpTo = after.length() - sameAtEnd;
        return first >= 0 && first < changedUpTo && (second < 0 || second >= changedUpTo)
                ? OptionalInt.of(first + offset - from) : OptionalInt.empty();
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
