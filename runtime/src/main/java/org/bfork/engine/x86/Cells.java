package org.bfork.engine.x86;

import java.util.List;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;

/** Where cells are while some stretch of code runs: on the tape, but for a few that a loop keeps in registers. */
final class Cells {
    /** The last two are borrowed from the window, whose ends are then read from the frame. */
    private static final List<Register> SPARE =
            List.of(Register.RSI, Register.RDI, Register.R8, Register.R9, Register.R10, Frame.LAST, Frame.FIRST);
    private static final List<Register> SPARE_WHILE_COUNTING =
            List.of(Register.RSI, Register.RDI, Register.R8, Register.R9, Frame.LAST, Frame.FIRST);

    private final CellWidth width;
    private final List<Register> spare;
    /** The cell for each spare register that is taken. */
    private final List<Integer> owners;
    /** Those of the owners that are in their registers. */
    private final List<Integer> promoted;

    /** With all cells on the tape. */
    Cells(CellWidth width, Metering metering) {
        this(width, metering.countsSteps() ? SPARE_WHILE_COUNTING : SPARE, List.of(), List.of());
    }

    private Cells(CellWidth width, List<Register> spare, List<Integer> owners, List<Integer> promoted) {
        this.width = width;
        this.spare = spare;
        this.owners = owners;
        this.promoted = promoted;
    }

    /** With these cells in registers. */
    Cells holding(List<Integer> cells) {
        return new Cells(width, spare, cells, cells);
    }

    /** The same registers, while only some of their cells are in them. */
    Cells only(List<Integer> cells) {
        return new Cells(width, spare, owners, cells);
    }

    CellWidth width() {
        return width;
    }

    boolean holdsAny() {
        return !promoted.isEmpty();
    }

    Operand at(int offset) {
        return indexOf(offset, promoted) >= 0 ? register(offset) : onTape(offset);
    }

    Memory onTape(int offset) {
        return new Memory(Frame.BASE, offset << width.shift());
    }

    /** The address of the window's last cell, or of its first. */
    Operand windowEnd(boolean high) {
        Register end = high ? Frame.LAST : Frame.FIRST;
        return spare.indexOf(end) < owners.size() ? Frame.copyOf(end) : end;
    }

    void emitLoad(Assembler asm) {
        emitLoad(asm, List.of());
    }

    /** Loads the cells, but for some that are in their registers already. */
    void emitLoad(Assembler asm, List<Integer> loaded) {
        for (int i = 0; i < promoted.size(); i++) {
            if (!loaded.contains(promoted.get(i))) {
                asm.load(width, register(promoted.get(i)), onTape(promoted.get(i)));
            }
        }
    }

    /** Before a move: stores the cells that fall behind, and hands the others on to the carried ones, in order. */
    void emitShift(Assembler asm, int stride, List<Integer> carried) {
        for (int cell : promoted) {
            if (!carried.contains(cell - stride)) {
                asm.mov(width, onTape(cell), register(cell));
            }
        }
        for (int cell : carried) {
            asm.mov(CellWidth.LONG, register(cell), register(cell + stride));
        }
    }

    /** Puts every cell on the tape, and gives back what was borrowed. */
    void emitStore(Assembler asm) {
        for (int i = 0; i < owners.size(); i++) {
            Register register = spare.get(i);
            if (indexOf(owners.get(i), promoted) >= 0) {
                asm.mov(width, onTape(owners.get(i)), register);
            }
            if (register == Frame.FIRST || register == Frame.LAST) {
                asm.load(CellWidth.LONG, register, Frame.copyOf(register));
            }
        }
    }

    private Register register(int offset) {
        return spare.get(indexOf(offset, owners));
    }

    /** The list's own method would box the offset, for each cell that the code names. */
    private static int indexOf(int offset, List<Integer> cells) {
        int index = cells.size() - 1;
        while (index >= 0 && cells.get(index) != offset) {
            index--;
        }
        return index;
    }
}
