package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.MethodTypeDesc;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.ir.lowering.Lowering;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;
import org.bfork.model.Dialect;

/** Emits the operations that have no block inside. */
final class Operations {
    private static final int INLINE_STEPS = 2;

    private final CodeBuilder code;
    private final Cells cells;
    private final CellWidth width;
    private final Exits exits;
    private final Scanning scanning;
    private final Macros macros;
    private final Lowering lowering;

    Operations(Cells cells, Exits exits, Scanning scanning, Dialect dialect) {
        this.code = cells.numbers.code;
        this.cells = cells;
        this.width = cells.width;
        this.exits = exits;
        this.scanning = scanning;
        this.macros = new Macros(cells);
        this.lowering = new Lowering(macros, dialect);
    }

    void emit(Op op) {
        switch (op) {
            case Op.Simple simple -> lower(simple);
            case Op.BoundsGuard guard -> check(guard);
            case Op.Move move -> cells.move(move.distance());
            case Op.BoundedMove move -> boundedMove(move);
            case Op.Exit exit -> code.goto_(exits.leave(exit.sideExit()));
            case Op.ColdLoop coldLoop -> code.goto_(exits.leave(coldLoop.sideExit()));
            case Op.Scan scan -> scan(scan);
            case Op.If _, Op.Switch _, Op.Loop _ -> throw new IllegalArgumentException("not laid out");
        }
    }

    private void lower(Op.Simple op) {
        SideExit sideExit = op.sideExit();
        Label failure = sideExit == null ? code.newLabel() : exits.leave(sideExit);
        macros.failingTo(failure);
        lowering.lower(op);
        if (sideExit == null) {
            code.labelBinding(failure);
        }
    }

    private void check(Op.BoundsGuard guard) {
        if (guard.checksLow() || guard.checksHigh()) {
            macros.failingTo(exits.leave(guard.entry().sideExit()));
            lowering.check(guard);
        }
    }

    private void boundedMove(Op.BoundedMove move) {
        int offset = move.sideExit().offset();
        Label outside = code.newLabel();
        Label done = code.newLabel();
        cells.jumpIfOutside(offset + move.distance(), move.distance() > 0, outside);
        cells.move(move.distance());
        code.goto_(done).labelBinding(outside).aload(Locals.FRAME).loadConstant(move.distance())
                .invokevirtual(Types.FRAME, "meetsEdgeFreely", MethodTypeDesc.of(CD_boolean, CD_int))
                .ifeq(exits.leave(move.sideExit())).aload(Locals.FRAME);
        cells.address(offset);
        code.loadConstant(move.distance())
                .invokevirtual(Types.FRAME, "acrossEdge", MethodTypeDesc.of(CD_int, CD_int, CD_int))
                .iload(Locals.BASE).iadd().istore(Locals.BASE).labelBinding(done);
    }

    /** Most scans are short, so the first steps are inline. With wide cells they would cost more to compile. */
    private void scan(Op.Scan scan) {
        int offset = scan.sideExit().offset();
        Label stopped = code.newLabel();
        Label found = code.newLabel();
        cells.jumpIf(true, offset, scan.sought(), found);
        if (scan.isCounted()) {
            code.aload(Locals.FRAME).iload(Locals.BASE).putfield(Types.FRAME, "scanStart", CD_int);
        }
        boolean inline = width == CellWidth.BYTE && Tape.stopsInPadding(scan.stride(), scan.sought());
        for (int i = 0; inline && i < INLINE_STEPS; i++) {
            cells.move(scan.stride());
            cells.jumpIf(true, offset, 0, stopped);
        }
        code.aload(Locals.FRAME).aload(Locals.TAPE);
        cells.address(offset);
        code.loadConstant(offset << width.shift());
        exits.pushNumber(scan.sideExit());
        code.invokestatic(Types.GENERATED, scanning.subroutine(scan), Scanning.SUBROUTINE).istore(Locals.BASE)
                .labelBinding(stopped);
        cells.jumpIfOutside(offset, scan.stride() > 0, exits.leaveAfterMove(scan.sideExit(), -scan.stride()));
        if (scan.isCounted()) {
            code.iload(Locals.BASE).aload(Locals.FRAME).getfield(Types.FRAME, "scanStart", CD_int).isub()
                    .loadConstant(scan.stride() << width.shift()).idiv().i2l().lstore(Locals.TEMPORARY);
            macros.failingTo(exits.leave(scan.sideExit()));
            lowering.payForScan(scan);
        }
        code.labelBinding(found);
    }
}
