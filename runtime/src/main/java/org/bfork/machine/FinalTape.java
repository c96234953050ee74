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
        LongStream stored = tape.isRing() && first < 0
                ? LongStream.concat(LongStream.range(0, end), LongStream.range(size + first, size))
                : LongStream.range(first, end);
        return stored.filter(index -> tape.cell(index) != 0);
    }
}
