package org.bfork.engine.x86;

import java.util.List;
import org.bfork.machine.CellWidth;

/** Encodes the general instructions that the compiler needs, destination first. */
final class Assembler {
    private static final int LONGEST_NOP = 8;
    /** The recommended no-operation of each length, lowest byte first. */
    private static final long[] NOPS = {0, 0x90, 0x9066, 0x001F0F, 0x00401F0F, 0x441F0F, 0x441F0F66, 0x801F0FL,
        0x841F0FL};

    private final CodeBuffer code;

    Assembler(CodeBuffer code) {
        this.code = code;
    }

    int position() {
        return code.size();
    }

    void bind(Label label) {
        code.bind(label);
    }

    /** Whether the next instruction is one that other code may jump to. */
    boolean isAtLabel() {
        return code.isAtLabel();
    }

    /** Pads to a multiple of a power of two. */
    void align(int boundary) {
        for (int gap = -position() & (boundary - 1); gap > 0; gap -= LONGEST_NOP) {
            int length = Math.min(gap, LONGEST_NOP);
            code.put(NOPS[length], length);
        }
    }

    void alu(Alu operation, CellWidth width, Operand target, Register source) {
        sized(width, operation.code << 3, source.number, target);
    }

    /** The form that reads memory. */
    void aluFrom(Alu operation, CellWidth width, Register target, Operand source) {
        sized(width, operation.code << 3 | 2, target.number, source);
    }

    void alu(Alu operation, CellWidth width, Operand target, int value) {
        if (width != CellWidth.BYTE && value == (byte) value) {
            code.putInstruction(width, 0x83, operation.code, target, false);
            code.put(value);
        } else {
            sizedWithSubcode(width, 0x80, operation.code, target);
            code.put(value, Math.min(width.bytes(), Integer.BYTES));
        }
    }

    void compare(CellWidth width, Operand left, int value) {
        if (value == 0) {
            alu(Alu.CMP, width, left, Frame.ZERO);
        } else {
            alu(Alu.CMP, width, left, value);
        }
    }

    void test(CellWidth width, Operand left, Register right) {
        sized(width, 0x84, right.number, left);
    }

    void mov(CellWidth width, Operand target, Register source) {
        sized(width, 0x88, source.number, target);
    }

    void mov(CellWidth width, Operand target, int value) {
        sizedWithSubcode(width, 0xC6, 0, target);
        code.put(value, Math.min(width.bytes(), Integer.BYTES));
    }

    /** Sets a whole register, and leaves the flags alone. */
    void mov(Register target, long value) {
        boolean wide = value >>> Integer.SIZE != 0;
        if (wide || target.number >= 8) {
            code.put(0x40 | (wide ? 8 : 0) | target.number >> 3);
        }
        code.put(0xB8 | (target.number & 7));
        code.put(value, wide ? Long.BYTES : Integer.BYTES);
    }

    /** Reads a value of some width into a whole register, with zeros above it. */
    void load(CellWidth width, Register target, Operand source) {
        if (width == CellWidth.BYTE || width == CellWidth.SHORT) {
            code.putInstruction(CellWidth.INT, 0x0FB6 + width.shift(), target.number, source,
                    width == CellWidth.BYTE && source instanceof Register);
        } else {
            sized(width, 0x8A, target.number, source);
        }
    }

    void lea(Register target, Memory address) {
        code.putInstruction(CellWidth.LONG, 0x8D, target.number, address, false);
    }

    void imul(Register target, Register source) {
        code.putInstruction(CellWidth.LONG, 0x0FAF, target.number, source, false);
    }

    void imul(Register target, Register source, int factor) {
        code.putInstruction(CellWidth.LONG, 0x69, target.number, source, false);
        code.put(factor, Integer.BYTES);
    }

    /** Divides RDX and RAX, taken as one unsigned number: the quotient goes to RAX, and the remainder to RDX. */
    void div(Register divisor) {
        code.putInstruction(CellWidth.LONG, 0xF7, 6, divisor, false);
    }

    void cmov(Condition condition, Register target, Register source) {
        code.putInstruction(CellWidth.LONG, 0x0F40 | condition.code, target.number, source, false);
    }

    /** Sets a register's low byte to 1 if the condition holds, and else to 0. */
    void set(Condition condition, Register target) {
        code.putInstruction(CellWidth.BYTE, 0x0F90 | condition.code, 0, target, true);
    }

    void neg(Register target) {
        code.putInstruction(CellWidth.LONG, 0xF7, 3, target, false);
    }

    void shl(Register target, int bits) {
        code.putInstruction(CellWidth.LONG, 0xC1, 4, target, false);
        code.put(bits);
    }

    void shr(Register target, int bits) {
        code.putInstruction(CellWidth.LONG, 0xC1, 5, target, false);
        code.put(bits);
    }

    /** The index of the lowest bit that is set. It needs BMI1. */
    void tzcnt(Register target, Register source) {
        code.put(0xF3);
        code.putInstruction(CellWidth.LONG, 0x0FBC, target.number, source, false);
    }

    /** The number of zeros above the highest bit that is set. It needs LZCNT. */
    void lzcnt(Register target, Register source) {
        code.put(0xF3);
        code.putInstruction(CellWidth.LONG, 0x0FBD, target.number, source, false);
    }

    void jump(Label target) {
        if (!jumpShort(0xEB, target)) {
            code.put(0xE9);
            code.putDistance(target);
        }
    }

    void jump(Condition condition, Label target) {
        if (!jumpShort(0x70 | condition.code, target)) {
            code.put(0x0F);
            code.put(0x80 | condition.code);
            code.putDistance(target);
        }
    }

    void jumpTo(Operand address) {
        code.putInstruction(CellWidth.INT, 0xFF, 4, address, false);
    }

    /** Goes to the label with an index, through a table of distances that follows. It changes both registers. */
    void jumpByTable(Register index, Register scratch, List<Label> targets) {
        Label table = new Label();
        code.put(0x48 | (scratch.number >> 3) << 2);
        code.put(0x8D);
        code.put((scratch.number & 7) << 3 | 5);
        code.putDistance(table);
        shl(index, 2);
        alu(Alu.ADD, CellWidth.LONG, scratch, index);
        code.putInstruction(CellWidth.LONG, 0x63, index.number, new Memory(scratch, 0), false);
        // Each distance is from the end of its place in the table.
        alu(Alu.ADD, CellWidth.LONG, index, scratch);
        alu(Alu.ADD, CellWidth.LONG, index, Integer.BYTES);
        jumpTo(index);
        bind(table);
        for (Label target : targets) {
            code.putDistance(target);
        }
    }

    void call(Label target) {
        code.put(0xE8);
        code.putDistance(target);
    }

    void ret() {
        code.put(0xC3);
    }

    void push(Register source) {
        code.putInstruction(CellWidth.INT, 0xFF, 6, source, false);
    }

    void pop(Register target) {
        code.putInstruction(CellWidth.INT, 0x8F, 0, target, false);
    }

    void cpuid() {
        code.put(0xA20F, 2);
    }

    void xgetbv() {
        code.put(0xD0010F, 3);
    }

    private boolean jumpShort(int opcode, Label target) {
        int distance = target.position - (position() + 2);
        boolean near = target.position >= 0 && distance == (byte) distance;
        if (near) {
            code.put(opcode);
            code.put(distance);
        }
        return near;
    }

    /** The opcode's lowest bit is clear for bytes, and set for the other widths. */
    private void sized(CellWidth width, int opcode, int register, Operand operand) {
        code.putInstruction(width, width == CellWidth.BYTE ? opcode : opcode | 1, register, operand,
                width == CellWidth.BYTE);
    }

    private void sizedWithSubcode(CellWidth width, int opcode, int subcode, Operand operand) {
        code.putInstruction(width, width == CellWidth.BYTE ? opcode : opcode | 1, subcode, operand,
                width == CellWidth.BYTE && operand instanceof Register);
    }
}
