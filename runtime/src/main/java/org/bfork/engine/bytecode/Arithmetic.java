package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.MethodTypeDesc;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;

/** Emits the operations that change cells. */
final class Arithmetic {
    private static final MethodTypeDesc FITS = MethodTypeDesc.of(CD_boolean, CD_long, CD_long, CD_long);

    private final CodeBuilder code;
    private final Cells cells;
    private final CellWidth width;
    private final Values values;
    private final Exits exits;

    Arithmetic(Cells cells, Values values, Exits exits) {
        this.code = cells.numbers.code;
        this.cells = cells;
        this.width = cells.width;
        this.values = values;
        this.exits = exits;
    }

    void assign(int offset, Polynomial value) {
        cells.prepareStore(offset);
        values.push(value);
        cells.store(offset);
    }

    void boundedAdd(Op.BoundedAdd add) {
        Integer source = add.source();
        Polynomial times = source == null ? Polynomial.ONE : Polynomial.cell(source);
        Label fits = code.newLabel();
        Label done = code.newLabel();
        if (width.bytes() <= Short.BYTES && Math.abs(add.factor()) <= Short.MAX_VALUE) {
            jumpIfSumFits(add, fits);
        } else {
            code.getstatic(Types.WIDTH, width.name(), Types.WIDTH);
            values.pushUnsigned(Polynomial.cell(add.offset()));
            code.loadConstant(add.factor());
            values.pushUnsigned(times);
            code.invokevirtual(Types.WIDTH, "fits", FITS).ifne(fits);
        }
        code.aload(Locals.FRAME).getfield(Types.FRAME, "saturates", CD_boolean).ifeq(exits.leave(add.sideExit()));
        assign(add.offset(), Polynomial.of(width.signed(width.bound(add.factor()))));
        code.goto_(done).labelBinding(fits);
        assign(add.offset(), Polynomial.cell(add.offset()).plus(times, add.factor()));
        code.labelBinding(done);
    }

    /** For a sum that an int holds. */
    private void jumpIfSumFits(Op.BoundedAdd add, Label fits) {
        Numbers ints = cells.numbers;
        Integer source = add.source();
        cells.load(add.offset());
        ints.and(width.top());
        if (source == null) {
            ints.add(add.factor());
        } else {
            cells.load(source);
            ints.and(width.top()).multiply(add.factor()).add();
        }
        ints.and(~width.top()).jumpIf(true, 0, fits);
    }
}
