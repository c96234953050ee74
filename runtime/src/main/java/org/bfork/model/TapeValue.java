package org.bfork.model;

import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The cells of another tape, with a pointer of its own. Every tape that a user gets is one, so that they compare. */
record TapeValue(TapeImage cells, long pointer) implements TapeImage {
    private static final int CELLS_SHOWN = 100;

    @Override
    public long cell(long index) {
        return cells.cell(index);
    }

    @Override
    public LongStream nonzeroCells() {
        return cells.nonzeroCells();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TapeValue tape && pointer == tape.pointer
                && nonzeroCells().allMatch(index -> cell(index) == tape.cell(index))
                && nonzeroCells().count() == tape.nonzeroCells().count();
    }

    @Override
    public int hashCode() {
        return Long.hashCode(nonzeroCells().reduce(pointer, (hash, index) -> (hash * 31 + index) * 257 + cell(index)));
    }

    @Override
    public String toString() {
        List<String> shown = nonzeroCells().limit(CELLS_SHOWN + 1)
                .mapToObj(index -> index + "=" + Long.toUnsignedString(cell(index))).toList();
        return "TapeImage{pointer=" + pointer + ", cells={"
                + String.join(", ", shown.subList(0, Math.min(shown.size(), CELLS_SHOWN)))
                + (shown.size() > CELLS_SHOWN ? ", ...}}" : "}}");
    }
}
