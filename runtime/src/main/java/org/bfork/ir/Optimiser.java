package org.bfork.ir;

import java.util.List;
import org.bfork.syntax.Commands;

/** The passes, in their order. */
public final class Optimiser {
    /** The most rows of commands that are optimised at once. It bounds time and memory, whatever the source. */
    public static final int MAX_ROWS = 1 << 20;

    private Optimiser() { }

    /** The optimised form of the parts of a program that are in focus. */
    public static List<Op> optimise(Commands commands, Focus focus) {
        List<Op> ops = Lowering.lower(commands, focus);
        ops = KnownValues.apply(ops, commands);
        ops = SkipAhead.apply(ops, commands.dialect());
        return GuardTrimming.apply(ops);
    }
}
