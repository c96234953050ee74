package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import org.bfork.ir.CellRange;

/** Emits checks of the window. */
final class Guards {
    private final CodeBuilder code;
    private final Cells cells;

    Guards(Cells cells) {
        this.code = cells.numbers.code;
        this.cells = cells;
    }

    void check(CellRange range, boolean low, boolean high, Label outside) {
        if (low) {
            checkEnd(false, range.low(), outside);
        }
        if (high) {
            checkEnd(true, range.high(), outside);
        }
    }

    /** Jumps if a cell lies beyond the high end, or the low one. */
    void checkEnd(boolean high, int offset, Label outside) {
        if (high) {
            // Unsigned, since an address beyond a long tape can overflow.
            code.iload(Locals.BASE).loadConstant((offset << cells.width.shift()) + Integer.MIN_VALUE).iadd()
                    .aload(Locals.FRAME).getfield(Types.FRAME, "biasedLast", CD_int).if_icmpgt(outside);
        } else {
            cells.address(offset);
            code.aload(Locals.FRAME).getfield(Types.FRAME, "first", CD_int).if_icmplt(outside);
        }
    }
}
