package org.bfork.engine.x86;

import java.util.Arrays;
import org.bfork.machine.CellWidth;

/** The bytes of the code, and the parts of an encoding that all instructions share. */
final class CodeBuffer {
    private byte[] bytes = new byte[1024];
    private int size;
    private int lastLabel = -1;

    int size() {
        return size;
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    void put(int value) {
        makeRoom();
        bytes[size++] = (byte) value;
    }

    /** Puts the low bytes of a value, lowest first. */
    void put(long value, int count) {
        makeRoom();
        byte[] array = bytes;
        int at = size;
        for (int i = 0; i < count; i++) {
            array[at + i] = (byte) (value >> (Byte.SIZE * i));
        }
        size = at + count;
    }

    /** Puts the distance to a label in four bytes, now or once it is bound. */
    void putDistance(Label target) {
        if (target.position >= 0) {
            put(target.position - (size + (long) Integer.BYTES), Integer.BYTES);
        } else {
            put(target.lastUse, Integer.BYTES);
            target.lastUse = size;
        }
    }

    boolean isAtLabel() {
        return lastLabel == size;
    }

    void bind(Label label) {
        label.position = size;
        lastLabel = size;
        for (int use = label.lastUse; use != 0; ) {
            int earlier = 0;
            for (int i = 0; i < Integer.BYTES; i++) {
                int at = use - Integer.BYTES + i;
                earlier |= (bytes[at] & 0xFF) << (Byte.SIZE * i);
                bytes[at] = (byte) ((size - use) >> (Byte.SIZE * i));
            }
            use = earlier;
        }
    }

    /** Puts prefixes, an opcode of one or two bytes, and the operands. {@code field} is a register or a subcode. */
    void putInstruction(CellWidth width, int opcode, int field, Operand operand, boolean byteRegisters) {
        if (width == CellWidth.SHORT) {
            put(0x66);
        }
        int number = numberOf(operand);
        int rex = (width == CellWidth.LONG ? 8 : 0) | (field >> 3) << 2 | number >> 3;
        // Without a prefix, the byte registers 4 to 7 are AH to BH.
        if (rex != 0 || (byteRegisters && (field >= 4 || (operand instanceof Register && number >= 4)))) {
            put(0x40 | rex);
        }
        if (opcode > 0xFF) {
            put(opcode >> Byte.SIZE);
        }
        put(opcode);
        putOperands(field, operand);
    }

    void putOperands(int field, Operand operand) {
        int number = numberOf(operand) & 7;
        if (!(operand instanceof Memory memory)) {
            put(0xC0 | (field & 7) << 3 | number);
            return;
        }
        int displacement = memory.displacement();
        int mode = displacement == 0 && number != Register.RBP.number ? 0 : displacement == (byte) displacement ? 1 : 2;
        put(mode << 6 | (field & 7) << 3 | number);
        if (number == Register.RSP.number) {
            put(0x24);
        }
        put(displacement, mode == 2 ? Integer.BYTES : mode);
    }

    /** For the longest value. */
    private void makeRoom() {
        if (bytes.length - size < Long.BYTES) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
    }

    static int numberOf(Operand operand) {
        return (operand instanceof Memory memory ? memory.base() : (Register) operand).number;
    }
}
