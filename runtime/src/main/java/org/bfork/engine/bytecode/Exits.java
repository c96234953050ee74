package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Site;

/** Emits the ways out of the code. They stand at the end of their method. */
final class Exits {
    private static final MethodTypeDesc CHECK_FUEL = MethodTypeDesc.of(CD_void, CD_int, CD_int);

    private record Way(Label label, int site, int move, List<Integer> held) { }

    private final CodeBuilder code;
    private final Cells cells;
    private final EntryTable entries;
    private final List<Way> ways = new ArrayList<>();
    private final Label end;

    Exits(Cells cells, EntryTable entries) {
        this.code = cells.numbers.code;
        this.cells = cells;
        this.entries = entries;
        this.end = code.newLabel();
    }

    /** A label for code that puts cells back on the tape and leaves. */
    Label leave(Site site) {
        return leaveAfterMove(site, 0);
    }

    /** A move is for code that holds no cells. */
    Label leaveAfterMove(Site site, int move) {
        Label label = code.newLabel();
        ways.add(new Way(label, entries.addSite(site), move, cells.held()));
        return label;
    }

    /** Pushes the number of a site, for a method of the frame that may leave there. */
    void pushNumber(Site site) {
        code.loadConstant(entries.addSite(site));
    }

    /** After a call that may have left. */
    void returnIfLeft() {
        code.aload(Locals.FRAME).getfield(Types.FRAME, "site", CD_int).ifge(end);
    }

    void leaveIfOutOfFuel(Site site) {
        code.aload(Locals.FRAME).iload(Locals.BASE);
        pushNumber(site);
        code.invokevirtual(Types.FRAME, "checkFuel", CHECK_FUEL);
    }

    /** Marks where the method's ways out meet its last statement. */
    void bindEnd() {
        code.labelBinding(end);
    }

    /** Emits the ways out. Those with the same cells to store share that. */
    void emitAll() {
        for (int i = 0; i < ways.size(); ) {
            List<Integer> held = ways.get(i).held();
            Label shared = code.newLabel();
            for (; i < ways.size() && ways.get(i).held().equals(held); i++) {
                Way way = ways.get(i);
                code.labelBinding(way.label());
                if (way.move() != 0) {
                    cells.move(way.move());
                }
                code.loadConstant(way.site()).goto_(shared);
            }
            code.labelBinding(shared).aload(Locals.FRAME).swap().putfield(Types.FRAME, "site", CD_int);
            cells.writeBack(held);
            code.goto_(end);
        }
    }
}
