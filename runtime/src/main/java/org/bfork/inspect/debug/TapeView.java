package org.bfork.inspect.debug;

import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import org.bfork.machine.FinalTape;
import org.bfork.machine.Tape;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/** A thread's tape, to look at until the thread next runs. */
public final class TapeView {
    /** Further than any pointer gets, and near enough for arithmetic on indexes not to overflow. */
    private static final long FAR = Long.MAX_VALUE / 4;

    private final Tape tape;
    private final Dialect dialect;

    TapeView(Tape tape, Dialect dialect) {
        this.tape = tape;
        this.dialect = dialect;
    }

    public long pointer() {
        return tape.pointer();
    }

    /** The unsigned value of a cell. */
    public long cell(long index) {
        return tape.cell(index);
    }

    /** The least and the greatest index among cell 0, the pointer's cell and those that are not 0. */
    public LongSummaryStatistics cellsInUse() {
        return LongStream.concat(LongStream.of(0, pointer()), new FinalTape(tape, dialect).nonzeroCells())
                .filter(index -> index <= FAR).summaryStatistics();
    }

    public long firstCell() {
        return dialect.tapeEdge() == TapeEdge.GROW ? -FAR : 0;
    }

    public long lastCell() {
        return dialect.tapeEdge() == TapeEdge.GROW ? FAR : Math.min(FAR, dialect.tapeSize() - 1);
    }
}
