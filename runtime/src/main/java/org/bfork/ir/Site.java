package org.bfork.ir;

import java.util.List;

/**
 * Where optimised code hands a thread back. Once {@code undo} is applied, the tape is as the commands would have it.
 *
 * @param pc the next command
 * @param offset where the thread's pointer is
 * @param needsStepper whether that command cannot run in optimised code, even with fuel and a larger window
 */
public record Site(int pc, int offset, List<Assign> undo, boolean needsStepper) {
    Site(int pc, int offset, List<Assign> undo) {
        this(pc, offset, undo, true);
    }

    Site(int pc, int offset) {
        this(pc, offset, List.of());
    }
}
