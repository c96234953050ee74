package org.bfork.cli.repl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pieces that led to a tape. A draft is immutable and shares the one before it, so each is cheap to keep. */
final class Draft {
    static final Draft EMPTY = new Draft(null, null, 0);
    /** What a draft becomes when it outgrows its room. */
    static final Draft TOO_LONG = new Draft(null, null, 1);

    private static final int OVERHEAD_BYTES = 128;

    private final @Nullable Draft earlier;
    private final @Nullable Piece last;
    private final long bytes;

    private Draft(@Nullable Draft earlier, @Nullable Piece last, long bytes) {
        this.earlier = earlier;
        this.last = last;
        this.bytes = bytes;
    }

    Draft with(Piece piece, long maxBytes) {
        long sum = bytes + OVERHEAD_BYTES + (long) Character.BYTES * piece.text().length();
        return equals(TOO_LONG) || sum > maxBytes ? TOO_LONG : new Draft(this, piece, sum);
    }

    /** The most memory that it takes, with the drafts before it. */
    long bytes() {
        return bytes;
    }

    List<Piece> pieces() {
        List<Piece> newestFirst = new ArrayList<>();
        for (Draft draft = this; draft != null && draft.last != null; draft = draft.earlier) {
            newestFirst.add(draft.last);
        }
        return newestFirst.reversed();
    }
}
