package org.bfork.cli.debug.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Matches the symbols of a text with those of an edited one, by the fewest insertions and deletions. This is Myers's
 * difference algorithm, with a bound on its work, which the libraries for it lack.
 */
final class Alignment {
    private static final int MAX_EDITS = 1_000;
    private static final long MAX_COMPARISONS = 200_000_000;

    private Alignment() {
    }

    /**
     * For each index in the first text and its end, the index in the second: of the same symbol, or else of what
     * follows the symbols before it. Empty if the texts differ too much.
     */
    static Optional<int[]> of(String before, String after) {
        // For so many edits, and each diagonal from -edits on in steps of 2: how far into the first text they lead.
        List<int[]> reach = new ArrayList<>();
        long comparisons = 0;
        for (int edits = 0; edits <= MAX_EDITS && comparisons < MAX_COMPARISONS; edits++) {
            int[] row = new int[edits + 1];
            for (int i = 0; i <= edits; i++) {
                int diagonal = 2 * i - edits;
                int start = edits == 0 ? 0 : start(reach.getLast(), i);
                int x = start;
                while (x < before.length() && x - diagonal < after.length()
                        && before.charAt(x) == after.charAt(x - diagonal)) {
                    x++;
                }
                row[i] = x;
                comparisons += x - start;
                if (x == before.length() && x - diagonal == after.length()) {
                    return Optional.of(traceBack(reach, i, before.length()));
                }
            }
            reach.add(row);
        }
        return Optional.empty();
    }

    /** Where a diagonal is reached with one more edit than a row has. */
    private static int start(int[] row, int i) {
        return isInsertion(row, i) ? row[i] : row[i - 1] + 1;
    }

    private static boolean isInsertion(int[] row, int i) {
        return i == 0 || (i < row.length && row[i - 1] < row[i]);
    }

    private static int[] traceBack(List<int[]> reach, int last, int length) {
        int[] places = new int[length + 1];
        int x = length;
        int i = last;
        for (int edits = reach.size(); edits >= 0; edits--) {
            int diagonal = 2 * i - edits;
            for (int start = edits == 0 ? 0 : start(reach.get(edits - 1), i); x >= start; x--) {
                places[x] = x - diagonal;
            }
            i -= edits == 0 || isInsertion(reach.get(edits - 1), i) ? 0 : 1;
        }
        return places;
    }
}
