package org.bfork.engine.bytecode;

import java.util.List;
import java.util.Objects;
import org.bfork.engine.Code;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** Generated classes, and the way into them. */
final class Bytecode implements Code.Runner {
    private final MethodTable[] tables;
    private final List<Resumption> starts;
    private final Dialect dialect;

    Bytecode(MethodTable[] tables, List<Resumption> starts, Dialect dialect) {
        this.tables = tables;
        this.starts = starts;
        this.dialect = dialect;
    }

    /** Resumes the innermost method, and each time that one returns, its caller after the call. */
    @Override
    public int run(ThreadState state, int start) {
        Frame frame = new Frame(state, dialect, tables);
        try {
            Resumption place = starts.get(start);
            int base = frame.call(place.method(), state.tape.address(), place.resumePoint());
            while (frame.sideExit == Frame.RUNNING) {
                place = Objects.requireNonNull(place.inCaller());
                base = frame.call(place.method(), base, place.resumePoint());
            }
            frame.leave(base);
        } catch (Frame.OutOfFuel _) {
            frame.leave(frame.baseOutOfFuel);
        }
        return frame.sideExit;
    }
}
