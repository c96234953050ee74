package org.bfork.engine.x86;

import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;

/** Compiles checks of the window. They may change RAX. */
final class Guards {
    private final Assembler asm;
    private final SlowPaths slowPaths;

    Guards(Assembler asm, SlowPaths slowPaths) {
        this.asm = asm;
        this.slowPaths = slowPaths;
    }

    void check(Op.BoundsGuard guard, Cells cells) {
        if (guard.checksLow() || guard.checksHigh()) {
            Label leave = slowPaths.leave(guard.entry().sideExit(), cells);
            if (guard.checksLow()) {
                checkEnd(false, guard.range().low(), cells, leave);
            }
            if (guard.checksHigh()) {
                checkEnd(true, guard.range().high(), cells, leave);
            }
        }
    }

    /** Jumps if a cell lies beyond the high end of the window, or the low one. */
    void checkEnd(boolean high, int offset, Cells cells, Label outside) {
        asm.lea(Register.RAX, cells.onTape(offset));
        asm.aluFrom(Alu.CMP, CellWidth.LONG, Register.RAX, cells.windowEnd(high));
        asm.jump(high ? Condition.GREATER : Condition.LESS, outside);
    }
}
