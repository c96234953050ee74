package org.bfork.engine.x86;

import java.util.List;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/**
 * How Java and generated code pass a thread to each other: the registers that the code keeps it in, and the array of
 * numbers that carries it across. The code gets that array, the tape, the output and the input as its arguments,
 * and then the iterations, the marks of watched cells, or the counters of loops.
 */
final class Frame {
    /** The base pointer. */
    static final Register BASE = Register.RBX;
    /** The address of the window's first cell. */
    static final Register FIRST = Register.R12;
    /** The address of the window's last cell. */
    static final Register LAST = Register.R13;
    static final Register FUEL = Register.R14;
    /** Always 0. Processors fuse a jump with a comparison of memory and a register, but not a constant. */
    static final Register ZERO = Register.RBP;
    /** The steps that are left, in code that counts them. */
    static final Register STEPS = Register.R10;
    /** The address of the loops' counters, in baseline code. */
    static final Register COUNTERS = Register.R8;
    /** Free for any use, like RAX, RCX and RDX. */
    static final Register SCRATCH = Register.R11;

    static final int OUTPUT_POSITION = 0;
    static final int OUTPUT_LIMIT = 1;
    static final int OUTPUT_ARRAY = 2;
    static final int INPUT_POSITION = 3;
    static final int INPUT_LIMIT = 4;
    static final int INPUT_ARRAY = 5;
    static final int SATURATES = 6;

    /** The address of the iterations, or the distance from a cell to its mark. */
    static final int METER = 14;
    /** The base pointer at the start of the last scan. */
    static final int SCAN_START = 15;
    static final int INPUT_HAS_ENDED = 16;
    /** Whether the pointer may be clamped or roll over at the window's low end, and at its high end. */
    static final int LOW_IS_EDGE = 19;
    static final int HIGH_IS_EDGE = 20;

    private static final int START = 7;
    private static final int BASE_INDEX = 8;
    private static final int LAST_INDEX = 9;
    private static final int FUEL_LEFT = 10;
    private static final int FIRST_INDEX = 11;
    private static final int FIRST_ADDRESS = 12;
    private static final int LAST_ADDRESS = 13;
    private static final int STEPS_LEFT = 17;
    private static final int SCANNED = 18;
    private static final int SLOTS = 21;
    private static final Register ARRAY = Register.R15;
    private static final List<Register> SAVED = List.of(BASE, ZERO, FIRST, LAST, FUEL, ARRAY);

    private Frame() { }

    static Memory slot(int index) {
        return new Memory(ARRAY, index * Long.BYTES);
    }

    static long[] pack(ThreadState state, long startAddress, Dialect dialect) {
        long[] frame = state.frame == null ? new long[SLOTS] : state.frame;
        state.frame = frame;
        frame[OUTPUT_POSITION] = state.output.position;
        // A value that starts before its limit then lies within the buffer.
        frame[OUTPUT_LIMIT] = state.output.limit + 1L - CellWidth.ofOutput(dialect).bytes();
        frame[INPUT_POSITION] = state.input.position;
        frame[INPUT_LIMIT] = state.input.limit + 1L - CellWidth.ofInput(dialect).bytes();
        frame[SATURATES] = state.saturatesFreely(dialect) ? 1 : 0;
        frame[INPUT_HAS_ENDED] = state.inputHasEnded ? 1 : 0;
        frame[LOW_IS_EDGE] = state.meetsEdgeFreely(dialect, -1) ? 1 : 0;
        frame[HIGH_IS_EDGE] = state.meetsEdgeFreely(dialect, 1) ? 1 : 0;
        frame[START] = startAddress;
        frame[BASE_INDEX] = state.tape.baseAddress();
        frame[LAST_INDEX] = state.tape.end() - (long) dialect.cellBits() / Byte.SIZE;
        frame[FIRST_INDEX] = state.tape.start();
        frame[FUEL_LEFT] = state.fuel;
        frame[STEPS_LEFT] = state.stepsLeft;
        return frame;
    }

    static void unpack(long[] frame, ThreadState state) {
        state.output.position = (int) frame[OUTPUT_POSITION];
        state.input.position = (int) frame[INPUT_POSITION];
        state.tape.setAddress((int) frame[BASE_INDEX]);
        state.fuel = frame[FUEL_LEFT];
        state.stepsLeft = frame[STEPS_LEFT];
        state.scanned = (int) frame[SCANNED];
    }

    /** Takes the arguments, as System V passes them, and jumps to the start. */
    static void emitEnter(Assembler asm, Metering metering) {
        for (Register saved : SAVED) {
            asm.push(saved);
        }
        asm.mov(CellWidth.LONG, ARRAY, Register.RDI);
        asm.mov(CellWidth.LONG, slot(OUTPUT_ARRAY), Register.RDX);
        asm.mov(CellWidth.LONG, slot(INPUT_ARRAY), Register.RCX);
        emitTapeAddress(asm, FIRST, FIRST_INDEX);
        emitTapeAddress(asm, BASE, BASE_INDEX);
        emitTapeAddress(asm, LAST, LAST_INDEX);
        asm.mov(CellWidth.LONG, slot(FIRST_ADDRESS), FIRST);
        asm.mov(CellWidth.LONG, slot(LAST_ADDRESS), LAST);
        asm.load(CellWidth.LONG, FUEL, slot(FUEL_LEFT));
        if (metering == Metering.CHANGES) {
            asm.alu(Alu.SUB, CellWidth.LONG, Register.R8, Register.RSI);
        }
        if (metering.countsSteps()) {
            asm.mov(CellWidth.LONG, slot(METER), Register.R8);
            asm.load(CellWidth.LONG, STEPS, slot(STEPS_LEFT));
        }
        asm.mov(ZERO, 0);
        asm.jumpTo(slot(START));
    }

    /** Where {@link #FIRST} or {@link #LAST} is kept besides. */
    static Memory copyOf(Register end) {
        return slot(end == FIRST ? FIRST_ADDRESS : LAST_ADDRESS);
    }

    /** Jumps unless the flag in a slot is set. */
    static void emitJumpUnless(Assembler asm, int flag, Label target) {
        asm.alu(Alu.CMP, CellWidth.INT, slot(flag), 0);
        asm.jump(Condition.EQUAL, target);
    }

    /**
     * The jump back of any loop whose iterations depend on the tape: it pays for an iteration, or else falls through.
     */
    static void emitRepeat(Assembler asm, Label top, int fuel) {
        asm.alu(Alu.SUB, CellWidth.LONG, FUEL, fuel);
        asm.jump(Condition.GREATER, top);
    }

    /** Returns to Java, with the side exit's number in RAX. */
    static void emitLeave(Assembler asm, Metering metering) {
        if (metering.countsSteps()) {
            asm.mov(CellWidth.LONG, slot(STEPS_LEFT), STEPS);
            asm.mov(CellWidth.LONG, Register.RCX, BASE);
            asm.aluFrom(Alu.SUB, CellWidth.LONG, Register.RCX, slot(SCAN_START));
            asm.mov(CellWidth.LONG, slot(SCANNED), Register.RCX);
        }
        asm.alu(Alu.SUB, CellWidth.LONG, BASE, FIRST);
        asm.aluFrom(Alu.ADD, CellWidth.LONG, BASE, slot(FIRST_INDEX));
        asm.mov(CellWidth.LONG, slot(BASE_INDEX), BASE);
        asm.mov(CellWidth.LONG, slot(FUEL_LEFT), FUEL);
        for (int i = SAVED.size() - 1; i >= 0; i--) {
            asm.pop(SAVED.get(i));
        }
        asm.ret();
    }

    private static void emitTapeAddress(Assembler asm, Register target, int index) {
        asm.load(CellWidth.LONG, target, slot(index));
        asm.alu(Alu.ADD, CellWidth.LONG, target, Register.RSI);
    }
}
