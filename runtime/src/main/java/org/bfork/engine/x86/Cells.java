package org.bfork.engine.x86;

import java.util.List;
import org.bfork.machine.CellWidth;

/** Where cells are while some stretch of code runs: on the tape, but for a few that a loop keeps in registers. */
final class Cells {
    /** A loop that holds cells has no guard inside, so the last two can be borrowed from the window. */
    private static final List<Register> SPARE =
            List.of(Register.RSI, Register.RDI, Register.R8, Register.R9, Register.R10, Frame.LAST, Frame.FIRST);

    private final CellWidth width;
    private final int[] held;

    /** With these cells in registers. */
    Cells(CellWidth width, List<Integer> held) {
        this.width = width;
        this.held = new int[held.size()];
        for (int i = 0; i < this.held.length; i++) {
            this.held[i] = held.get(i);
        }
    }

    CellWidth width() {
        return width;
    }

    boolean holdsAny() {
        return held.length > 0;
    }

    Operand at(int offset) {
        for (int i = 0; i < held.length; i++) {
            if (held[i] == offset) {
                return SPARE.get(i);
            }
        }
        return onTape(offset);
    }

    Memory onTape(int offset) {
        return new Memory(Frame.BASE, offset << width.shift());
    }

    void emitLoad(Assembler asm) {
        for (int i = 0; i < held.length; i++) {
            asm.load(width, SPARE.get(i), onTape(held[i]));
        }
    }

    void emitStore(Assembler asm) {
        for (int i = 0; i < held.length; i++) {
            asm.mov(width, onTape(held[i]), SPARE.get(i));
            Frame.emitRestore(asm, SPARE.get(i));
        }
    }
}
