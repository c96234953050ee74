package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.SideExit;

/** Emits the side exits of the code. They stand at the end of their method. */
final class Exits {
    private static final MethodTypeDesc CHECK_FUEL = MethodTypeDesc.of(CD_void, CD_int, CD_int);

    private record ExitStub(Label label, int sideExit, int move, List<Integer> promoted) { }

    private final CodeBuilder code;
    private final Cells cells;
    private final EntryTable entries;
    private final List<ExitStub> stubs = new ArrayList<>();
    private final Label end;

    Exits(Cells cells, EntryTable entries) {
        this.code = cells.numbers.code;
        this.cells = cells;
        this.entries = entries;
        this.end = code.newLabel();
    }

    /** A label for code that puts cells back on the tape and leaves. */
    Label leave(SideExit sideExit) {
        return leaveAfterMove(sideExit, 0);
    }

    /** A move is for code that holds no cells. */
    Label leaveAfterMove(SideExit sideExit, int move) {
        Label label = code.newLabel();
        stubs.add(new ExitStub(label, entries.addSideExit(sideExit), move, cells.promoted()));
        return label;
    }

    /** Pushes the number of a side exit, for a method of the frame that may leave there. */
    void pushNumber(SideExit sideExit) {
        code.loadConstant(entries.addSideExit(sideExit));
    }

    /** After a call that may have left. */
    void returnIfLeft() {
        code.aload(Locals.FRAME).getfield(Types.FRAME, "sideExit", CD_int).ifge(end);
    }

    void leaveIfOutOfFuel(SideExit sideExit) {
        code.aload(Locals.FRAME).iload(Locals.BASE);
        pushNumber(sideExit);
        code.invokevirtual(Types.FRAME, "checkFuel", CHECK_FUEL);
    }

    /** Marks where the method's side exits meet its last statement. */
    void bindEnd() {
        code.labelBinding(end);
    }

    /** Emits the side exits. Those with the same cells to store share that. */
    void emitAll() {
        for (int i = 0; i < stubs.size(); ) {
            List<Integer> promoted = stubs.get(i).promoted();
            Label shared = code.newLabel();
            for (; i < stubs.size() && stubs.get(i).promoted().equals(promoted); i++) {
                ExitStub stub = stubs.get(i);
                code.labelBinding(stub.label());
                if (stub.move() != 0) {
                    cells.move(stub.move());
                }
                code.loadConstant(stub.sideExit()).goto_(shared);
            }
            code.labelBinding(shared).aload(Locals.FRAME).swap().putfield(Types.FRAME, "sideExit", CD_int);
            cells.writeBack(promoted);
            code.goto_(end);
        }
    }
}
