package org.bfork.machine;

import java.util.stream.LongStream;
import org.bfork.model.Dialect;
import org.bfork.model.TapeImage;

/** Shows a tape that no thread will run on again. */
public final class FinalTape implements TapeImage {
    private final Tape tape;
    private final long size;

    public FinalTape(Tape tape, Dialect dialect) {
        this.tape = tape;
        this.size = dialect.tapeSize();
    }

    @Override
    public long pointer() {
        return tape.pointer();
    }

    @Override
    public long cell(long index) {
        return tape.isRing() && (index < 0 || index >= size) ? 0 : tape.cell(index);
    }

    @Override
    public LongStream nonzeroCells() {
        long first = tape.firstIndex();
        long end = first + tape.cells();
        return tape.isRing() && first < 0
                ? LongStream.concat(nonzeroAmong(0, end), nonzeroAmong(first, 0).map(index -> index + size))
                : nonzeroAmong(first, end);
    }

    /** Skips zeros in bulk, since a run that starts from this tape looks at its clock only between cells. */
    private LongStream nonzeroAmong(long from, long to) {
        return LongStream.iterate(tape.nonzeroFrom(from), index -> index < to, index -> tape.nonzeroFrom(index + 1));
    }
}
