package org.bfork.engine.x86;

import org.bfork.ir.lowering.MacroAssembler;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** The macros in x86-64. Each may change the scratch registers. A fallback lies out of line, with the slow paths. */
final class Macros implements MacroAssembler {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final CellWidth width;
    private Cells cells;
    private Expressions expressions;
    private Label failure = new Label();
    /** The cell of the last addition, and the position after it. */
    private int addedCell;
    private int addedAt = -1;

    Macros(Assembler asm, SlowPaths slowPaths, Cells cells) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.width = cells.width();
        this.cells = cells;
        this.expressions = new Expressions(asm, slowPaths, cells);
    }

    /** Says where the cells are for the macros that follow, and where those go if they fail. */
    @SuppressWarnings("ReferenceEquality")
    Macros in(Cells current, Label ifFailed) {
        if (current != cells) {
            cells = current;
            expressions = new Expressions(asm, slowPaths, current);
        }
        failure = ifFailed;
        return this;
    }

    /** Whether the flags say if a cell is 0, however the code has come here. */
    boolean hasFlagsOf(int offset) {
        return addedAt == asm.position() && addedCell == offset && !asm.isAtLabel();
    }

    @Override
    public CellWidth width() {
        return width;
    }

    @Override
    public void store(int offset, Value value) {
        Operand target = cells.at(offset);
        // Setting part of a register would wait for its old value. Only a cell's own bits are ever read.
        CellWidth size = target instanceof Register ? CellWidth.LONG : width;
        if (Expressions.isImmediate(value)) {
            asm.mov(size, target, Expressions.immediate(value));
        } else {
            asm.mov(size, target, expressions.load(value));
        }
    }

    @Override
    public void add(int offset, Value amount, boolean subtracts) {
        alu(subtracts ? Alu.SUB : Alu.ADD, width, cells.at(offset), amount, inRegister(amount));
        addedCell = offset;
        addedAt = asm.position();
    }

    @Override
    public void addChecked(int offset, Value amount, boolean subtracts) {
        addUnlessCarry(width, cells.at(offset), amount, subtracts);
    }

    @Override
    public void setTemporary(Value value) {
        if (value instanceof Value.Cell cell) {
            asm.load(width, Expressions.TEMPORARY, cells.at(cell.offset()));
        } else {
            asm.mov(CellWidth.LONG, Expressions.TEMPORARY, expressions.load(value));
        }
    }

    @Override
    public void require(Value.Binary comparison, boolean outcome) {
        asm.jump(expressions.compare(comparison, !outcome), failure);
    }

    @Override
    public void require(Flag flag) {
        Frame.emitJumpUnless(asm, switch (flag) {
            case MAY_SATURATE -> Frame.SATURATES;
            case INPUT_HAS_ENDED -> Frame.INPUT_HAS_ENDED;
        }, failure);
    }

    @Override
    public void requireInWindow(int offset, boolean high) {
        asm.lea(Register.RAX, cells.onTape(offset));
        asm.aluFrom(Alu.CMP, CellWidth.LONG, Register.RAX, cells.windowEnd(high));
        asm.jump(high ? Condition.GREATER : Condition.LESS, failure);
    }

    @Override
    public void requireUnwatched(int offset) {
        asm.load(CellWidth.LONG, Register.RAX, Frame.slot(Frame.METER));
        asm.alu(Alu.ADD, CellWidth.LONG, Register.RAX, Frame.BASE);
        asm.compare(CellWidth.BYTE, new Memory(Register.RAX, offset << width.shift()), 0);
        asm.jump(Condition.NOT_EQUAL, failure);
    }

    @Override
    public void takeSteps(Value steps) {
        addUnlessCarry(CellWidth.LONG, Frame.STEPS, steps, true);
    }

    @Override
    public void countIterations(int row, Value iterations) {
        Register amount = inRegister(iterations);
        asm.load(CellWidth.LONG, Register.RCX, Frame.slot(Frame.METER));
        alu(Alu.ADD, CellWidth.LONG, new Memory(Register.RCX, row * Long.BYTES), iterations, amount);
    }

    @Override
    public void read(int offset, CellWidth unit) {
        claim(unit, Frame.INPUT_POSITION, Frame.INPUT_LIMIT, Frame.INPUT_ARRAY);
        asm.load(unit, Register.RAX, new Memory(Register.RCX, 0));
        asm.mov(width, cells.at(offset), Register.RAX);
    }

    @Override
    public void write(int offset, CellWidth unit) {
        claim(unit, Frame.OUTPUT_POSITION, Frame.OUTPUT_LIMIT, Frame.OUTPUT_ARRAY);
        asm.load(unit, Register.RAX, cells.at(offset));
        asm.mov(unit, new Memory(Register.RCX, 0), Register.RAX);
    }

    @Override
    public void attempt(Runnable body, Runnable fallback) {
        Cells current = cells;
        Label outer = failure;
        Label start = new Label();
        Label done = new Label();
        failure = start;
        body.run();
        slowPaths.later(start, () -> {
            in(current, outer);
            fallback.run();
        }, done);
        asm.bind(done);
        failure = outer;
    }

    /** Adds first and asks afterwards, since the sum nearly always fits. */
    private void addUnlessCarry(CellWidth size, Operand target, Value amount, boolean subtracts) {
        Register register = inRegister(amount);
        alu(subtracts ? Alu.SUB : Alu.ADD, size, target, amount, register);
        asm.jump(Condition.BELOW,
                slowPaths.later(() -> alu(subtracts ? Alu.ADD : Alu.SUB, size, target, amount, register), failure));
    }

    /** Loads a value, unless an instruction can hold it. */
    private @Nullable Register inRegister(Value value) {
        return Expressions.isImmediate(value) ? null : expressions.load(value);
    }

    private void alu(Alu operation, CellWidth size, Operand target, Value amount, @Nullable Register register) {
        if (register == null) {
            asm.alu(operation, size, target, Expressions.immediate(amount));
        } else {
            asm.alu(operation, size, target, register);
        }
    }

    /** Leaves the address of a buffer's next value in RCX and counts its bytes, or fails if there is none. */
    private void claim(CellWidth unit, int position, int limit, int array) {
        asm.load(CellWidth.LONG, Register.RCX, Frame.slot(position));
        asm.aluFrom(Alu.CMP, CellWidth.LONG, Register.RCX, Frame.slot(limit));
        asm.jump(Condition.GREATER_OR_EQUAL, failure);
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.slot(position), unit.bytes());
        asm.aluFrom(Alu.ADD, CellWidth.LONG, Register.RCX, Frame.slot(array));
    }
}
