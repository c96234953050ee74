package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.bfork.machine.CellWidth;

/**
 * Emits loads and stores of cells, which are on the tape but for a few that a loop keeps in local variables. On the
 * stack a cell is signed, and an int unless it has 64 bits.
 */
final class Cells {
    private static final ClassDesc WIDE_CELLS = Types.of(WideCells.class);

    private static final List<String> LOADS = List.of("load16", "load32", "load64");
    private static final List<String> STORES = List.of("store16", "store32", "store64");
    private static final MethodTypeDesc LOAD_INT = MethodTypeDesc.of(CD_int, Types.TAPE, CD_int);
    private static final MethodTypeDesc LOAD_LONG = MethodTypeDesc.of(CD_long, Types.TAPE, CD_int);
    private static final MethodTypeDesc STORE_INT = MethodTypeDesc.of(CD_void, Types.TAPE, CD_int, CD_int);
    private static final MethodTypeDesc STORE_LONG = MethodTypeDesc.of(CD_void, Types.TAPE, CD_int, CD_long);

    final CellWidth width;
    final Numbers numbers;

    private final CodeBuilder code;
    /** The cell for each local variable that is taken. */
    private List<Integer> owners = List.of();
    /** Those of the owners that are in their variables. */
    private List<Integer> promoted = List.of();

    Cells(CodeBuilder code, CellWidth width) {
        this.code = code;
        this.width = width;
        this.numbers = new Numbers(code, width == CellWidth.LONG);
    }

    /** Pushes the address of a cell. */
    void address(int offset) {
        code.iload(Locals.BASE);
        if (offset != 0) {
            code.loadConstant(offset << width.shift()).iadd();
        }
    }

    void move(int distance) {
        int bytes = distance << width.shift();
        if (bytes == (short) bytes) {
            code.iinc(Locals.BASE, bytes);
        } else {
            address(distance);
            code.istore(Locals.BASE);
        }
    }

    /** Pushes the eight bytes from a cell on, which is on the tape. */
    void loadWord(int offset) {
        code.aload(Locals.TAPE);
        address(offset);
        code.invokestatic(WIDE_CELLS, LOADS.getLast(), LOAD_LONG);
    }

    void load(int offset) {
        if (promoted.contains(offset)) {
            code.loadLocal(numbers.kind, variable(offset));
        } else {
            loadFromTape(offset);
        }
    }

    /** Jumps if a cell holds a value or, if {@code equal} is false, if it holds another. */
    void jumpIf(boolean equal, int offset, long value, Label target) {
        load(offset);
        numbers.jumpIf(equal, width.signed(value), target);
    }

    /** Jumps if a cell lies beyond the high end of the window, or else the low end. */
    void jumpIfOutside(int offset, boolean high, Label target) {
        if (high) {
            // Unsigned, since an address beyond a long tape can overflow.
            code.iload(Locals.BASE).loadConstant((offset << width.shift()) + Integer.MIN_VALUE).iadd()
                    .aload(Locals.FRAME).getfield(Types.FRAME, "biasedLast", CD_int).if_icmpgt(target);
        } else {
            address(offset);
            code.aload(Locals.FRAME).getfield(Types.FRAME, "first", CD_int).if_icmplt(target);
        }
    }

    /** Comes before the value that {@link #store} takes. */
    void prepareStore(int offset) {
        if (!promoted.contains(offset)) {
            code.aload(Locals.TAPE);
            address(offset);
        }
    }

    void store(int offset) {
        if (promoted.contains(offset)) {
            truncate();
            code.storeLocal(numbers.kind, variable(offset));
        } else {
            storeOnTape();
        }
    }

    /** Makes a number what a cell would make of it. */
    void truncate() {
        if (width == CellWidth.BYTE) {
            code.i2b();
        } else if (width == CellWidth.SHORT) {
            code.i2s();
        }
    }

    /** Sets variables aside for the cells of a loop. None is in its variable yet. */
    void reserve(List<Integer> cells) {
        owners = cells;
    }

    List<Integer> promoted() {
        return promoted;
    }

    /** Loads those of these cells that are not in their variables yet. */
    void hold(List<Integer> cells) {
        for (int cell : cells) {
            if (!promoted.contains(cell)) {
                loadFromTape(cell);
                code.storeLocal(numbers.kind, variable(cell));
            }
        }
        promoted = cells;
    }

    /** Before a move: stores the cells that fall behind, and hands the others on to the carried ones, in order. */
    void shift(int stride, List<Integer> carried) {
        for (int cell : promoted) {
            if (!carried.contains(cell - stride)) {
                writeBack(cell);
            }
        }
        for (int cell : carried) {
            code.loadLocal(numbers.kind, variable(cell + stride)).storeLocal(numbers.kind, variable(cell));
        }
        promoted = carried;
    }

    /** Puts cells on the tape that are in their variables. */
    void writeBack(List<Integer> cells) {
        for (int cell : cells) {
            writeBack(cell);
        }
    }

    /** Puts every cell on the tape for good. */
    void release() {
        writeBack(promoted);
        promoted = List.of();
    }

    private void writeBack(int cell) {
        code.aload(Locals.TAPE);
        address(cell);
        code.loadLocal(numbers.kind, variable(cell));
        storeOnTape();
    }

    private void loadFromTape(int offset) {
        code.aload(Locals.TAPE);
        address(offset);
        if (width == CellWidth.BYTE) {
            code.baload();
        } else {
            code.invokestatic(WIDE_CELLS, LOADS.get(width.shift() - 1), numbers.longs ? LOAD_LONG : LOAD_INT);
        }
    }

    private void storeOnTape() {
        if (width == CellWidth.BYTE) {
            code.bastore();
        } else {
            code.invokestatic(WIDE_CELLS, STORES.get(width.shift() - 1), numbers.longs ? STORE_LONG : STORE_INT);
        }
    }

    private int variable(int offset) {
        return Locals.promoted(owners.indexOf(offset));
    }
}
