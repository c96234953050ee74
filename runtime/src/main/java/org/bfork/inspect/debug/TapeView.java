package org.bfork.inspect.debug;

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

    public long firstCell() {
        return dialect.tapeEdge() == TapeEdge.GROW ? -FAR : 0;
    }

    public long lastCell() {
        return dialect.tapeEdge() == TapeEdge.GROW ? FAR : Math.min(FAR, dialect.tapeSize() - 1);
    }
}
