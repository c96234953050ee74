package org.bfork.engine.x86;

import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;

/** Compiles checks of the window, which stand only where every cell is on the tape. They may change RAX. */
final class Guards {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final Cells onTape;

    Guards(Assembler asm, SlowPaths slowPaths, Cells onTape) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.onTape = onTape;
    }

    void check(Op.Guard guard) {
        if (guard.checksLow() || guard.checksHigh()) {
            Label leave = slowPaths.leave(guard.entry().site(), onTape);
            if (guard.checksLow()) {
                checkEnd(false, guard.reach().low(), leave);
            }
            if (guard.checksHigh()) {
                checkEnd(true, guard.reach().high(), leave);
            }
        }
    }

    /** Jumps if a cell lies beyond the high end of the window, or the low one. */
    void checkEnd(boolean high, int offset, Label outside) {
        asm.lea(Register.RAX, onTape.onTape(offset));
        asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, high ? Frame.LAST : Frame.FIRST);
        asm.jump(high ? Condition.GREATER : Condition.LESS, outside);
    }
}
