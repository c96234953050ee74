package org.bfork.engine.x86;

import java.util.List;
import org.bfork.engine.BaselineCode;
import org.bfork.engine.LoopCounters;
import org.bfork.ir.SideExit;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** What the {@link BaselineCompiler} has made, ready to call. */
final class NativeBaselineCode implements BaselineCode {
    private final Dialect dialect;
    private final LoopCounters counters;
    private final CodePages pages;
    private final int fromRow;
    private final int[] starts;
    /** The command and the offset of each side exit in turn, since objects would take more room than the code. */
    private final int[] exits;
    private final boolean isComplete;

    /** @param starts by row from the first: where the code of its entry starts, or 0 if it has none */
    NativeBaselineCode(Dialect dialect, LoopCounters counters, byte[] code, int fromRow, int[] starts,
            List<SideExit> sideExits, boolean isComplete) {
        this.isComplete = isComplete;
        this.dialect = dialect;
        this.counters = counters;
        this.pages = new CodePages(code);
        this.fromRow = fromRow;
        this.starts = starts;
        this.exits = new int[2 * sideExits.size()];
        for (int i = 0; i < sideExits.size(); i++) {
            exits[2 * i] = sideExits.get(i).pc();
            exits[2 * i + 1] = sideExits.get(i).offset();
        }
    }

    @Override
    public boolean hasEntry(int row) {
        return starts[row - fromRow] != 0;
    }

    @Override
    public void run(ThreadState state, int row) {
        int sideExit = pages.run(state, starts[row - fromRow], dialect, counters.array());
        state.pc = exits[2 * sideExit];
        state.tape.shift(exits[2 * sideExit + 1]);
    }

    @Override
    public boolean isComplete() {
        return isComplete;
    }

    @Override
    public long bytes() {
        return pages.bytes() + (long) Integer.BYTES * (starts.length + exits.length);
    }
}
