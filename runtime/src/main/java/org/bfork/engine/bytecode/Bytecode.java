package org.bfork.engine.bytecode;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;

/** Generated classes, and the way into them. */
final class Bytecode implements Code {
    private final MethodTable[] tables;
    private final List<Statement.Landing> landings;
    private final EntryTable entries;
    private final Dialect dialect;

    Bytecode(MethodTable[] tables, List<Statement.Landing> landings, EntryTable entries, Dialect dialect) {
        this.tables = tables;
        this.landings = landings;
        this.entries = entries;
        this.dialect = dialect;
    }

    @Override
    public EntryTable entries() {
        return entries;
    }

    @Override
    public Engine engine() {
        return Engine.BYTECODE;
    }

    /** Resumes the innermost method, and each time that one returns, its caller after the call. */
    @Override
    public int run(ThreadState state, int start) {
        Frame frame = new Frame(state, dialect, tables);
        try {
            Statement.Landing landing = landings.get(start);
            int base = frame.call(landing.method().index, state.tape.address(), landing.number());
            while (frame.site == Frame.RUNNING) {
                landing = landing.method().afterCall();
                base = frame.call(landing.method().index, base, landing.number());
            }
            frame.leave(base);
        } catch (Frame.OutOfFuel _) {
            frame.leave(frame.baseOutOfFuel);
        }
        return frame.site;
    }
}
