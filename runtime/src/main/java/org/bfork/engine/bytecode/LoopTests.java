package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_Long;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.constant.MethodTypeDesc;
import org.bfork.ir.Op;

/** Emits what decides whether a loop goes round again, and what pays for its iterations. */
final class LoopTests {
    /** A strided loop leaves when it has cost so much. That is too much for most, so HotSpot never sees them leave. */
    private static final int FUEL_PER_CALL = 1 << 14;

    private final CodeBuilder code;
    private final Cells cells;
    private final Numbers ints;
    private final Exits exits;

    LoopTests(Cells cells, Exits exits) {
        this.code = cells.numbers.code;
        this.cells = cells;
        this.ints = new Numbers(code, false);
        this.exits = exits;
    }

    /** One branch ends the loop at a 0 and when the fuel is gone, for the reason that {@link Frame#checkFuel} gives. */
    void payAndTest(Op.Loop loop, Label last) {
        cells.load(loop.offset());
        if (cells.numbers.longs) {
            code.invokestatic(CD_Long, "signum", MethodTypeDesc.of(CD_int, CD_long));
        }
        code.aload(Locals.FRAME).dup().getfield(Types.FRAME, "fuel", CD_int).loadConstant(loop.body().fuel()).isub()
                .dup_x1().putfield(Types.FRAME, "fuel", CD_int);
        // All ones while there is fuel.
        code.ineg().loadConstant(Integer.SIZE - 1).ishr().iand().ifeq(last);
    }

    /**
     * The loop around has paid for one iteration. A deep nest would otherwise pay for its innermost code at each level.
     */
    void refundLastIteration(Op.Loop loop) {
        code.aload(Locals.FRAME).dup().getfield(Types.FRAME, "fuel", CD_int).loadConstant(loop.body().fuel()).iadd()
                .putfield(Types.FRAME, "fuel", CD_int);
    }

    /** One bound stands for the window and the fuel. HotSpot then checks the array once for all iterations. */
    void setBound(Statement.Strided strided) {
        int stride = bytes(strided.shape().stride());
        int range = stride * (FUEL_PER_CALL / strided.loop().body().fuel());
        code.iload(Locals.BASE).dup().istore(Locals.START);
        code.aload(Locals.FRAME).getfield(Types.FRAME, stride > 0 ? "last" : "first", CD_int);
        cells.address(strided.shape().lead());
        ints.subtract();
        (stride > 0 ? ints.min(range) : ints.max(range)).add();
        code.istore(Locals.BOUND);
    }

    /** Moves, and jumps back unless the cell is 0. Past the bound it sets the frame's side exit instead. */
    void testWithinBound(Statement.Strided strided, Label top) {
        Label done = code.newLabel();
        cells.move(strided.shape().stride());
        cells.jumpIf(true, strided.loop().offset(), 0, done);
        code.iload(Locals.BASE).iload(Locals.BOUND)
                .branch(strided.shape().stride() > 0 ? Opcode.IF_ICMPLE : Opcode.IF_ICMPGE, top);
        code.aload(Locals.FRAME);
        exits.pushNumber(strided.loop().head().sideExit());
        code.putfield(Types.FRAME, "sideExit", CD_int).labelBinding(done);
    }

    void payForDistance(Statement.Strided strided) {
        code.aload(Locals.FRAME).iload(Locals.BASE).iload(Locals.START).isub()
                .loadConstant(bytes(strided.shape().stride())).idiv();
        ints.multiply(strided.loop().body().fuel());
        code.iload(Locals.BASE);
        exits.pushNumber(strided.loop().head().sideExit());
        code.invokevirtual(Types.FRAME, "pay", Types.PAY);
    }

    private int bytes(int distance) {
        return distance << cells.width.shift();
    }
}
