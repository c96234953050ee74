package org.bfork.engine.x86;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;

/** Where cells are while some stretch of code runs: on the tape, but for a few that a loop keeps in registers. */
final class Cells {
    private static final List<Register> SPARE =
            List.of(Register.RSI, Register.RDI, Register.R8, Register.R9, Register.R10);

    private final CellWidth width;
    private final Map<Integer, Register> held;

    /** With every cell on the tape. */
    Cells(CellWidth width) {
        this(width, Map.of());
    }

    private Cells(CellWidth width, Map<Integer, Register> held) {
        this.width = width;
        this.held = held;
    }

    /** Holds the cells that a loop changes, which must have no loop inside and stay in place. Its counter is first. */
    Cells holding(Op.Loop loop) {
        Map<Integer, Register> chosen = new TreeMap<>();
        chosen.put(loop.offset(), SPARE.getFirst());
        loop.body().forEachWrite(offset -> {
            if (chosen.size() < SPARE.size()) {
                chosen.putIfAbsent(offset, SPARE.get(chosen.size()));
            }
        });
        return new Cells(width, chosen);
    }

    CellWidth width() {
        return width;
    }

    Operand at(int offset) {
        Register register = held.get(offset);
        return register != null ? register : onTape(offset);
    }

    Memory onTape(int offset) {
        return new Memory(Frame.BASE, offset << width.shift());
    }

    void emitLoad(Assembler asm) {
        for (Map.Entry<Integer, Register> cell : held.entrySet()) {
            asm.load(width, cell.getValue(), onTape(cell.getKey()));
        }
    }

    void emitStore(Assembler asm) {
        for (Map.Entry<Integer, Register> cell : held.entrySet()) {
            asm.mov(width, onTape(cell.getKey()), cell.getValue());
        }
    }
}
