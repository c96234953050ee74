package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.MethodTypeDesc;
import java.util.OptionalLong;
import org.bfork.ir.Assign;
import org.bfork.ir.Charges;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;

/** Emits the operations that have no block inside. */
final class Operations {
    private static final int INLINE_STEPS = 2;

    private final CodeBuilder code;
    private final Cells cells;
    private final CellWidth width;
    private final Exits exits;
    private final Guards guards;
    private final Arithmetic arithmetic;
    private final Counting counting;
    private final Skipping skipping;
    private final Scanning scanning;
    private final OptionalLong eof;

    Operations(Cells cells, Exits exits, Scanning scanning, OptionalLong eof) {
        Values values = new Values(cells);
        this.code = cells.numbers.code;
        this.cells = cells;
        this.width = cells.width;
        this.exits = exits;
        this.guards = new Guards(cells);
        this.scanning = scanning;
        this.eof = eof;
        this.arithmetic = new Arithmetic(cells, values, exits);
        this.counting = new Counting(cells, values);
        this.skipping = new Skipping(cells, values, guards, counting);
    }

    void emit(Op op) {
        switch (op) {
            case Op.Update update -> {
                for (Assign assign : update.assigns()) {
                    arithmetic.assign(assign.offset(), assign.value());
                }
            }
            case Op.BoundsGuard guard -> guard(guard);
            case Op.Count count -> counting.pay(count.charges(), exits.leave(count.sideExit()));
            case Op.Move move -> cells.move(move.distance());
            case Op.BoundedMove move -> boundedMove(move);
            case Op.BoundedAdd add -> arithmetic.boundedAdd(add);
            case Op.Output output -> write(output.sideExit());
            case Op.Input input -> read(input.sideExit());
            case Op.Exit exit -> code.goto_(exits.leave(exit.sideExit()));
            case Op.ValueGuard expect -> cells.jumpIf(!expect.equal(), expect.offset(), expect.value(),
                    exits.leave(expect.sideExit()));
            case Op.Scan scan -> scan(scan);
            case Op.Skip skip -> skipping.skip(skip);
            case Op.If _, Op.Switch _, Op.Loop _, Op.ColdLoop _ -> throw new IllegalArgumentException("not laid out");
        }
    }

    private void guard(Op.BoundsGuard guard) {
        if (guard.checksLow() || guard.checksHigh()) {
            guards.check(guard.range(), guard.checksLow(), guard.checksHigh(), exits.leave(guard.entry().sideExit()));
        }
    }

    private void write(SideExit sideExit) {
        code.aload(Locals.FRAME);
        cells.load(sideExit.offset());
        code.conversion(cells.numbers.kind, TypeKind.INT)
                .invokevirtual(Types.FRAME, "write", MethodTypeDesc.of(CD_boolean, CD_int)).ifeq(exits.leave(sideExit));
    }

    private void read(SideExit sideExit) {
        code.aload(Locals.FRAME).invokevirtual(Types.FRAME, "canRead", MethodTypeDesc.of(CD_boolean))
                .ifeq(exits.leave(sideExit));
        cells.prepareStore(sideExit.offset());
        code.aload(Locals.FRAME);
        if (eof.isPresent()) {
            code.loadConstant(eof.getAsLong());
        } else {
            cells.load(sideExit.offset());
            code.conversion(cells.numbers.kind, TypeKind.LONG);
        }
        code.invokevirtual(Types.FRAME, "read", MethodTypeDesc.of(CD_long, CD_long))
                .conversion(TypeKind.LONG, cells.numbers.kind);
        cells.store(sideExit.offset());
    }

    private void boundedMove(Op.BoundedMove move) {
        int offset = move.sideExit().offset();
        Label outside = code.newLabel();
        Label done = code.newLabel();
        guards.checkEnd(move.distance() > 0, offset + move.distance(), outside);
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
        Charges iteration = scan.sideExit().correction().owed();
        if (!iteration.isEmpty()) {
            counting.startScan();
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
        guards.checkEnd(scan.stride() > 0, offset, exits.leaveAfterMove(scan.sideExit(), -scan.stride()));
        if (!iteration.isEmpty()) {
            counting.payForScan(iteration, scan.stride(), exits.leave(scan.sideExit()));
        }
        code.labelBinding(found);
    }
}
