package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.MethodTypeDesc;
import org.bfork.ir.Minimum;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;
import org.bfork.machine.CellWidth;

/** Emits polynomials. None has a branch, since HotSpot would guess at it. */
final class Values {
    private final Cells cells;
    private final CellWidth width;
    private final Numbers numbers;
    private final Numbers longs;
    private final CodeBuilder code;

    Values(Cells cells) {
        this.cells = cells;
        this.width = cells.width;
        this.numbers = cells.numbers;
        this.code = numbers.code;
        this.longs = new Numbers(code, true);
    }

    /** Pushes a value as {@link Cells#store} takes it, with garbage above the cell's bits. */
    void push(Polynomial value) {
        sum(value, numbers);
    }

    /** Pushes what a cell would make of a value, as an unsigned long. */
    void pushUnsigned(Polynomial value) {
        push(value);
        widen();
    }

    /** Pushes a value in whole numbers, as a long. */
    void pushExact(Polynomial value) {
        sum(value, longs);
    }

    private void sum(Polynomial value, Numbers in) {
        if (value.isConstant()) {
            in.push(value.constant());
            return;
        }
        product(value.term(0), value.term(0).factor(), in);
        for (int i = 1; i < value.termCount(); i++) {
            Term term = value.term(i);
            product(term, Math.abs(term.factor()), in);
            var _ = term.factor() < 0 ? in.subtract() : in.add();
        }
        in.add(value.constant());
    }

    @SuppressWarnings("ReferenceEquality")
    private void product(Term term, long factor, Numbers in) {
        for (int i = 0; i < term.degree() + term.minimumCount(); i++) {
            if (i < term.degree()) {
                cells.load(term.cell(i));
            } else {
                minimum(term.minimum(i - term.degree()));
            }
            if (in != numbers) {
                widen();
            }
            if (i > 0) {
                in.multiply();
            }
        }
        in.multiply(factor);
    }

    private void minimum(Minimum minimum) {
        cells.load(minimum.cell());
        numbers.multiply(minimum.sign()).add(minimum.addend());
        Numbers in = width == CellWidth.INT ? longs : numbers;
        if (width == CellWidth.LONG) {
            code.invokestatic(Cells.WIDE_CELLS, "capped", MethodTypeDesc.of(CD_long, CD_long));
        } else if (width == CellWidth.INT) {
            widen();
        } else {
            numbers.and(width.top());
        }
        if (minimum.isCondition()) {
            in.subtractFrom(minimum.floor()).signBit();
        } else if (minimum.floor() > 0) {
            in.add(-minimum.floor()).max(0).min(minimum.bound());
        } else {
            in.min(minimum.bound());
        }
        if (width == CellWidth.INT) {
            code.l2i();
        }
    }

    private void widen() {
        if (width != CellWidth.LONG) {
            code.i2l();
            longs.and(width.top());
        }
    }
}
