package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_Long;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.Map;
import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Fuel;
import org.bfork.machine.Tape;

/** Emits the subroutines that take over the long scans of a class, one for each stride and value. */
final class Scanning {
    /**
     * Takes the frame, the tape, the address of a cell without the value, that cell's offset in bytes, and the side
     * exit to leave at if the fuel runs out. Returns the base for the cell with the value, or for the first outside the
     * window.
     */
    static final MethodTypeDesc SUBROUTINE = MethodTypeDesc.of(CD_int, Types.FRAME, Types.TAPE, CD_int, CD_int, CD_int);

    private static final int OFFSET = 3;
    private static final int SIDE_EXIT = 4;
    private static final int WORD = 5;
    private static final int STEPS_PER_ITERATION = 16;
    private static final int MAX_UNROLLED_STRIDE = 1 << 12;
    /** HotSpot inlines no longer method. A copy for each scan would keep it compiling, and gain little. */
    private static final int MAX_INLINED_BYTES = 325;

    private final CellWidth width;
    private final Map<String, Op.Scan> subroutines = new HashMap<>();

    Scanning(CellWidth width) {
        this.width = width;
    }

    /** The name of the subroutine for a scan. */
    String subroutine(Op.Scan scan) {
        String name = "scan_" + scan.stride() + "_" + scan.sought();
        subroutines.putIfAbsent(name, scan);
        return name;
    }

    void addSubroutines(ClassBuilder type) {
        subroutines.forEach((name, scan) -> type.withMethodBody(name, SUBROUTINE, ClassFile.ACC_STATIC,
                code -> emit(new Cells(code, width), scan.stride(), width.signed(scan.sought()))));
    }

    /** The base stands for the cell in here. */
    private void emit(Cells cells, int stride, long sought) {
        if (Tape.stopsInPadding(stride << width.shift(), sought) && cellsPerWord(stride) > 1) {
            byWords(cells, stride);
        } else {
            byCells(cells, stride, sought);
        }
        CodeBuilder code = pushBase(cells.numbers.code).ireturn();
        for (int i = 0; i < MAX_INLINED_BYTES; i++) {
            code.nop();
        }
    }

    private void byCells(Cells cells, int stride, long sought) {
        CodeBuilder code = cells.numbers.code;
        Label nearEnd = code.newLabel();
        Label done = code.newLabel();
        int steps = Math.abs(stride) <= MAX_UNROLLED_STRIDE ? STEPS_PER_ITERATION : 1;
        boolean checksWindow = !Tape.stopsInPadding(stride << width.shift(), sought);
        Label top = code.newBoundLabel();
        if (checksWindow) {
            cells.jumpIfOutside(steps * stride, stride > 0, nearEnd);
        }
        for (int i = 0; i < steps; i++) {
            cells.move(stride);
            cells.jumpIf(true, 0, sought, done);
        }
        pay(code, Math.ceilDiv(steps, Fuel.CELLS)).goto_(top);
        if (checksWindow) {
            code.labelBinding(nearEnd);
            cells.move(stride);
            cells.jumpIfOutside(0, stride > 0, done);
            cells.jumpIf(false, 0, sought, nearEnd);
        }
        code.labelBinding(done);
    }

    /** Looks at eight bytes at a time, turned so that the nearest cell is the lowest. */
    private void byWords(Cells cells, int stride) {
        CodeBuilder code = cells.numbers.code;
        int bits = width.bytes() * Byte.SIZE;
        long ones = 0;
        for (int i = 0; i < cellsPerWord(stride); i++) {
            ones |= 1L << (i * Math.abs(stride) * bits);
        }
        Label found = code.newLabel();
        Label top = code.newBoundLabel();
        cells.loadWord(stride > 0 ? stride : stride + 1 - Long.SIZE / bits);
        if (stride < 0) {
            code.invokestatic(CD_Long, "reverseBytes", MethodTypeDesc.of(CD_long, CD_long));
        }
        // A cell gains its top bit by losing 1 if it is 0, or by a borrow from a nearer one that is.
        code.dup2().lstore(WORD).loadConstant(ones).lsub().lload(WORD).loadConstant(-1L).lxor().land()
                .loadConstant(ones << (bits - 1)).land().dup2().lstore(WORD).lconst_0().lcmp().ifne(found);
        cells.move(cellsPerWord(stride) * stride);
        pay(code, 1).goto_(top).labelBinding(found);
        cells.address(stride);
        code.lload(WORD).invokestatic(CD_Long, "numberOfTrailingZeros", MethodTypeDesc.of(CD_int, CD_long))
                .loadConstant(bits - 1).isub().iconst_3().ishr();
        (stride > 0 ? code.iadd() : code.isub()).istore(Locals.BASE);
    }

    private int cellsPerWord(int stride) {
        return 1 + (Long.BYTES / width.bytes() - 1) / Math.abs(stride);
    }

    private static CodeBuilder pay(CodeBuilder code, int fuel) {
        code.aload(Locals.FRAME).loadConstant(fuel);
        return pushBase(code).iload(SIDE_EXIT).invokevirtual(Types.FRAME, "pay", Types.PAY);
    }

    private static CodeBuilder pushBase(CodeBuilder code) {
        return code.iload(Locals.BASE).iload(OFFSET).isub();
    }
}
