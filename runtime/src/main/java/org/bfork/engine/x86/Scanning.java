package org.bfork.engine.x86;

import java.util.HashMap;
import java.util.Map;
import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Fuel;
import org.bfork.machine.Tape;

/**
 * Compiles scans. Most are short, so the first steps are inline. The rest is a subroutine, one for each stride and
 * value, which takes the address of a cell in RAX and returns there that of the value or one outside the window. If
 * the fuel runs out first, it returns one that it has yet to look at.
 */
final class Scanning {
    private static final int INLINE_STEPS = 2;
    private static final int INLINE_STEPS_BEFORE_VECTORS = 8;
    private static final int UNROLLED_STEPS = 32;
    /** With longer strides a vector holds few cells, and pays only once a scan has proved long. */
    private static final int DENSE_STRIDE = 4;
    /** More would overflow the processor's instruction cache, so the others take their first steps in a loop. */
    private static final int MOST_UNROLLED_SCANS = 1024;
    private static final int STEPS_IN_LOOP = 32;
    /** An iteration of the vector loop reads two vectors. */
    private static final int CHUNK = 2 * VectorAssembler.BYTES;
    private static final int MAX_VECTOR_STRIDE = Tape.PADDING - CHUNK;

    private record Routine(int stride, long sought, Label label) { }

    private final Assembler asm;
    private final VectorAssembler vectors;
    private final SlowPaths slowPaths;
    private final Cells cells;
    private final boolean hasVectors;
    private final Map<Integer, Map<Long, Routine>> routines = new HashMap<>();
    private int denseScans;

    Scanning(CodeBuffer code, SlowPaths slowPaths, Cells cells, boolean hasVectors) {
        this.asm = new Assembler(code);
        this.vectors = new VectorAssembler(code);
        this.slowPaths = slowPaths;
        this.cells = cells;
        this.hasVectors = hasVectors;
    }

    /** If the scan is counted, this leaves the number of its iterations in the temporary. */
    void scan(Op.Scan scan, Label leave) {
        int stride = scan.stride() << cells.width().shift();
        Memory cell = cells.onTape(scan.sideExit().offset());
        Label found = new Label();
        if (scan.isCounted()) {
            asm.mov(CellWidth.LONG, Frame.slot(Frame.SCAN_START), Frame.BASE);
        }
        Label cutShort = slowPaths.later(() -> backUp(stride, cell), leave);
        Label routine = routine(stride, scan.sought());
        boolean needsNoCheck = Tape.stopsInPadding(stride, scan.sought());
        compare(cell, scan.sought());
        asm.jump(Condition.EQUAL, found);
        if (needsNoCheck && Math.abs(stride) <= DENSE_STRIDE && ++denseScans > MOST_UNROLLED_SCANS) {
            stepsInLoop(stride, cell, slowPaths.later(() -> callRoutine(routine, stride, cell, cutShort), found));
        } else {
            int steps = !needsNoCheck ? 1
                    : Math.abs(stride) <= DENSE_STRIDE ? INLINE_STEPS_BEFORE_VECTORS : INLINE_STEPS;
            for (int i = 1; i < steps; i++) {
                asm.alu(Alu.ADD, CellWidth.LONG, Frame.BASE, stride);
                compare(cell, scan.sought());
                asm.jump(Condition.EQUAL, found);
            }
            callRoutine(routine, stride, cell, cutShort);
        }
        asm.bind(found);
        asm.lea(Register.RAX, cell);
        jumpIfOutside(stride, cutShort);
        if (scan.isCounted()) {
            countIterations(stride);
        }
    }

    /** The distance is a multiple of the stride, so a shift and the inverse of the stride's odd part divide it. */
    private void countIterations(int stride) {
        Register count = Expressions.TEMPORARY;
        Operand start = Frame.slot(Frame.SCAN_START);
        asm.load(CellWidth.LONG, count, stride > 0 ? Frame.BASE : start);
        asm.aluFrom(Alu.SUB, CellWidth.LONG, count, stride > 0 ? start : Frame.BASE);
        int twos = Integer.numberOfTrailingZeros(stride);
        int odd = Math.abs(stride) >> twos;
        if (twos > 0) {
            asm.shr(count, twos);
        }
        if (odd > 1) {
            asm.imul(count, count, (int) CellWidth.INT.tripsPerUnit(-odd));
            asm.load(CellWidth.INT, count, count);
        }
    }

    /** A sought value comes from a row of commands, so an int holds it. */
    private void compare(Memory cell, long sought) {
        asm.compare(cells.width(), cell, Math.toIntExact(sought));
    }

    private void stepsInLoop(int stride, Memory cell, Label notFound) {
        Label top = new Label();
        asm.mov(Register.RCX, STEPS_IN_LOOP);
        asm.bind(top);
        asm.alu(Alu.SUB, CellWidth.INT, Register.RCX, 1);
        asm.jump(Condition.EQUAL, notFound);
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.BASE, stride);
        compare(cell, 0);
        asm.jump(Condition.NOT_EQUAL, top);
    }

    private void callRoutine(Label routine, int stride, Memory cell, Label cutShort) {
        asm.lea(Register.RAX, new Memory(Frame.BASE, cell.displacement() + stride));
        asm.call(routine);
        asm.lea(Frame.BASE, new Memory(Register.RAX, -cell.displacement()));
        asm.test(CellWidth.LONG, Frame.FUEL, Frame.FUEL);
        asm.jump(Condition.LESS_OR_EQUAL, cutShort);
    }

    /** Emits the subroutines that scans have called. */
    void emitRoutines() {
        for (Map<Long, Routine> ofStride : routines.values()) {
            for (Routine routine : ofStride.values()) {
                asm.align(VectorAssembler.BYTES);
                asm.bind(routine.label());
                emit(routine.stride(), routine.sought(), routine.label());
            }
        }
    }

    private Label routine(int stride, long sought) {
        return routines.computeIfAbsent(stride, _ -> new HashMap<>())
                .computeIfAbsent(sought, _ -> new Routine(stride, sought, new Label())).label();
    }

    /** Goes back into the window if the scan has left it, so that a lower tier can go on there. */
    private void backUp(int stride, Memory cell) {
        Label again = new Label();
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.BASE, stride);
        asm.bind(again);
        asm.alu(Alu.SUB, CellWidth.LONG, Frame.BASE, stride);
        asm.lea(Register.RAX, cell);
        jumpIfOutside(stride, again);
    }

    private void jumpIfOutside(int stride, Label target) {
        asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, stride > 0 ? Frame.LAST : Frame.FIRST);
        asm.jump(stride > 0 ? Condition.GREATER : Condition.LESS, target);
    }

    private void emit(int stride, long sought, Label top) {
        boolean vector = hasVectors && Math.abs(stride) <= MAX_VECTOR_STRIDE;
        if (!vector || Math.abs(stride) > DENSE_STRIDE) {
            scalarSteps(stride, sought);
        }
        if (vector) {
            vectorLoop(stride, sought);
        } else {
            Frame.emitRepeat(asm, top, Tape.stopsInPadding(stride, sought) ? UNROLLED_STEPS / Fuel.CELLS : 1);
            asm.ret();
        }
    }

    private void scalarSteps(int stride, long sought) {
        if (!Tape.stopsInPadding(stride, sought)) {
            Label done = slowPaths.later(asm::ret, null);
            jumpIfOutside(stride, done);
            compare(new Memory(Register.RAX, 0), sought);
            asm.jump(Condition.EQUAL, done);
            asm.alu(Alu.ADD, CellWidth.LONG, Register.RAX, stride);
            return;
        }
        for (int i = 0; i < UNROLLED_STEPS; i++) {
            Memory cell = new Memory(Register.RAX, i * stride);
            compare(cell, sought);
            asm.jump(Condition.EQUAL, slowPaths.later(() -> {
                asm.lea(Register.RAX, cell);
                asm.ret();
            }, null));
        }
        asm.alu(Alu.ADD, CellWidth.LONG, Register.RAX, UNROLLED_STEPS * stride);
    }

    /** Each iteration compares the cells that start within a chunk. The padding is wide enough to read one. */
    private void vectorLoop(int stride, long sought) {
        CellWidth width = cells.width();
        int step = Math.abs(stride);
        int lanes = (CHUNK - width.bytes()) / step + 1;
        // Going left, the chunk ends with the current cell, and a cell's bit is that of its last byte.
        int chunkStart = stride > 0 ? 0 : width.bytes() - CHUNK;
        long laneBits = 0;
        for (int i = 0; i < lanes; i++) {
            laneBits |= stride > 0 ? 1L << (i * step) : Long.MIN_VALUE >>> (i * step);
        }
        Label top = new Label();
        Label found = new Label();
        Label done = new Label();
        fillWith(sought);
        asm.mov(Frame.SCRATCH, laneBits);
        asm.bind(top);
        if (sought != 0) {
            jumpIfOutside(stride, done);
        }
        vectors.compareEqual(width, 1, 0, new Memory(Register.RAX, chunkStart));
        vectors.compareEqual(width, 2, 0, new Memory(Register.RAX, chunkStart + VectorAssembler.BYTES));
        vectors.moveMask(Register.RCX, 1);
        vectors.moveMask(Register.RDX, 2);
        asm.shl(Register.RDX, VectorAssembler.BYTES);
        asm.alu(Alu.OR, CellWidth.LONG, Register.RCX, Register.RDX);
        asm.alu(Alu.AND, CellWidth.LONG, Register.RCX, Frame.SCRATCH);
        asm.jump(Condition.NOT_EQUAL, found);
        asm.alu(Alu.ADD, CellWidth.LONG, Register.RAX, lanes * stride);
        Frame.emitRepeat(asm, top, CHUNK / Fuel.BYTES);
        asm.ret();
        asm.bind(found);
        if (stride > 0) {
            asm.tzcnt(Register.RCX, Register.RCX);
        } else {
            asm.lzcnt(Register.RCX, Register.RCX);
        }
        asm.alu(stride > 0 ? Alu.ADD : Alu.SUB, CellWidth.LONG, Register.RAX, Register.RCX);
        asm.bind(done);
        asm.ret();
    }

    private void fillWith(long value) {
        if (value == 0) {
            vectors.clear(0);
        } else {
            long top = cells.width().top();
            asm.mov(Register.RCX, (value & top) * Long.divideUnsigned(-1, top));
            vectors.broadcast(0, Register.RCX);
        }
    }
}
