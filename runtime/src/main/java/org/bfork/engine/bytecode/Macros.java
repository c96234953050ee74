package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import org.bfork.ir.lowering.MacroAssembler;
import org.bfork.ir.lowering.Operator;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;

/** The macros in bytecode. What concerns the thread is a call to its {@link Frame}. */
final class Macros implements MacroAssembler {
    private static final MethodTypeDesc IS = MethodTypeDesc.of(CD_boolean);
    private static final ClassDesc WIDTH = Types.of(CellWidth.class);

    private final CodeBuilder code;
    private final Cells cells;
    private final Expressions expressions;
    private Label failure;

    Macros(Cells cells) {
        this.code = cells.numbers.code;
        this.cells = cells;
        this.expressions = new Expressions(cells);
        this.failure = code.newLabel();
    }

    /** Says where the macros that follow go if they fail. */
    Macros failingTo(Label label) {
        failure = label;
        return this;
    }

    @Override
    public CellWidth width() {
        return cells.width;
    }

    @Override
    public void store(int offset, Value value) {
        cells.prepareStore(offset);
        expressions.pushLowBits(value);
        cells.store(offset);
    }

    @Override
    public void add(int offset, Value amount, boolean subtracts) {
        store(offset, new Value.Cell(offset).with(subtracts ? Operator.SUBTRACT : Operator.ADD, amount));
    }

    @Override
    public void setTemporary(Value value) {
        expressions.push(value, expressions.longs);
        code.lstore(Locals.TEMPORARY);
    }

    @Override
    public void require(Value.Binary comparison, boolean outcome) {
        expressions.jumpIf(comparison, !outcome, failure);
    }

    @Override
    public void require(Flag flag) {
        code.aload(Locals.FRAME).getfield(Types.FRAME, switch (flag) {
            case MAY_SATURATE -> "saturates";
            case INPUT_HAS_ENDED -> "inputHasEnded";
        }, CD_boolean).ifeq(failure);
    }

    @Override
    public void requireInWindow(int offset, boolean high) {
        cells.jumpIfOutside(offset, high, failure);
    }

    @Override
    public void requireUnwatched(int offset) {
        code.aload(Locals.FRAME).getfield(Types.FRAME, "watchMarks", Types.TAPE);
        cells.address(offset);
        code.baload().ifne(failure);
    }

    @Override
    public void takeSteps(Value steps) {
        code.aload(Locals.FRAME);
        expressions.push(steps, expressions.longs);
        code.invokevirtual(Types.FRAME, "takeSteps", MethodTypeDesc.of(CD_boolean, CD_long)).ifeq(failure);
    }

    @Override
    public void countIterations(int row, Value iterations) {
        code.aload(Locals.FRAME).loadConstant(row);
        expressions.push(iterations, expressions.longs);
        code.invokevirtual(Types.FRAME, "addIterations", MethodTypeDesc.of(CD_void, CD_int, CD_long));
    }

    @Override
    public void read(int offset, CellWidth unit) {
        code.aload(Locals.FRAME).invokevirtual(Types.FRAME, "canRead", IS).ifeq(failure);
        cells.prepareStore(offset);
        code.aload(Locals.FRAME).getstatic(WIDTH, unit.name(), WIDTH)
                .invokevirtual(Types.FRAME, "read", MethodTypeDesc.of(CD_long, WIDTH))
                .conversion(TypeKind.LONG, cells.numbers.kind);
        cells.store(offset);
    }

    @Override
    public void write(int offset, CellWidth unit) {
        code.aload(Locals.FRAME).getstatic(WIDTH, unit.name(), WIDTH);
        cells.load(offset);
        code.conversion(cells.numbers.kind, TypeKind.LONG)
                .invokevirtual(Types.FRAME, "write", MethodTypeDesc.of(CD_boolean, WIDTH, CD_long)).ifeq(failure);
    }

    @Override
    public void attempt(Runnable body, Runnable fallback) {
        Label outer = failure;
        Label start = code.newLabel();
        Label done = code.newLabel();
        failure = start;
        body.run();
        code.goto_(done).labelBinding(start);
        failure = outer;
        fallback.run();
        code.labelBinding(done);
    }
}
