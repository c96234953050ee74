package org.bfork.engine.x86;

import java.util.List;
import org.bfork.machine.CellWidth;

/** Encodes the AVX2 instructions that scans need. Vector registers are named by number, and hold 32 bytes. */
final class VectorAssembler {
    static final int BYTES = 32;

    private static final int MAP_0F = 1;
    private static final int MAP_0F38 = 2;

    private final CodeBuffer code;

    VectorAssembler(CodeBuffer code) {
        this.code = code;
    }

    /** Fills a vector with the eight bytes of a register. */
    void broadcast(int target, Register source) {
        put(MAP_0F, 0x6E, true, false, target, 0, source);
        put(MAP_0F38, 0x59, false, true, target, 0, vector(target));
    }

    void clear(int target) {
        put(MAP_0F, 0xEF, false, true, target, target, vector(target));
    }

    /** Sets each cell of the target to all ones where the two sources are equal, and to 0 elsewhere. */
    void compareEqual(CellWidth width, int target, int left, Memory right) {
        boolean wide = width == CellWidth.LONG;
        put(wide ? MAP_0F38 : MAP_0F, wide ? 0x29 : 0x74 + width.shift(), false, true, target, left, right);
    }

    /** Gathers the top bit of each byte. */
    void moveMask(Register target, int source) {
        put(MAP_0F, 0xD7, false, true, target.number, 0, vector(source));
    }

    /** Spares code that uses the older vector instructions a slow change of state. */
    void zeroUpper() {
        code.put(0x77F8C5, 3);
    }

    /** A vector register is encoded like the general register of the same number. */
    private static Register vector(int number) {
        return List.of(Register.values()).get(number);
    }

    private void put(int map, int opcode, boolean wide, boolean full, int field, int second, Operand operand) {
        code.put(0xC4);
        code.put((field < 8 ? 0x80 : 0) | 0x40 | (CodeBuffer.numberOf(operand) < 8 ? 0x20 : 0) | map);
        code.put((wide ? 0x80 : 0) | (~second & 15) << 3 | (full ? 4 : 0) | 1);
        code.put(opcode);
        code.putOperands(field, operand);
    }
}
