package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;

/** Compiles one method: the control flow here, the rest in {@link Operations}. */
final class MethodCompiler {
    private static final MethodTypeDesc CALL_BY_INDEX = MethodTypeDesc.of(CD_int, CD_int, CD_int, CD_int);

    private final Method method;
    private final CodeBuilder code;
    private final Cells cells;
    private final Exits exits;
    private final Operations operations;
    private final LoopTests loops;
    private final List<SwitchCase> resumePoints = new ArrayList<>();

    MethodCompiler(Method method, CodeBuilder code, Dialect dialect, EntryTable entries, Scanning scanning) {
        this.method = method;
        this.code = code;
        this.cells = new Cells(code, CellWidth.of(dialect));
        this.exits = new Exits(cells, entries);
        this.operations = new Operations(cells, exits, scanning, dialect);
        this.loops = new LoopTests(cells, exits);
    }

    void compile() {
        Statement only = method.body.size() == 1 ? method.body.getFirst() : null;
        if (only instanceof Statement.Strided strided) {
            strided(strided);
            exits.bindEnd();
            loops.payForDistance(strided);
        } else if (only instanceof Statement.Repeat repeat) {
            repeat(repeat);
            exits.bindEnd();
        } else {
            goToResumePoint();
            compileAll(method.body);
            exits.bindEnd();
        }
        code.iload(Locals.BASE).ireturn();
        exits.emitAll();
    }

    private void compileAll(List<Statement> statements) {
        for (Statement statement : statements) {
            switch (statement) {
                case Statement.Leaf leaf -> operations.emit(leaf.op());
                case Statement.ResumePoint resumePoint ->
                        code.labelBinding(resumePoints.get(resumePoint.number() - 1).target());
                case Statement.If branch -> branch(branch);
                case Statement.Switch choice -> choose(choice);
                case Statement.Call call -> call(call.callee());
                case Statement.Repeat _, Statement.Strided _ ->
                        throw new IllegalArgumentException("a loop is a method");
            }
        }
    }

    private void goToResumePoint() {
        if (method.resumePoints() > 0) {
            for (int number = 1; number <= method.resumePoints(); number++) {
                resumePoints.add(SwitchCase.of(number, code.newLabel()));
            }
            Label start = code.newLabel();
            code.iload(Locals.RESUME_POINT).tableswitch(1, method.resumePoints(), start, resumePoints)
                    .labelBinding(start);
        }
    }

    private void branch(Statement.If branch) {
        Label otherwise = code.newLabel();
        Label end = code.newLabel();
        cells.jumpIf(true, branch.offset(), 0, otherwise);
        compileAll(branch.body());
        if (!branch.otherwise().isEmpty()) {
            code.goto_(end);
        }
        code.labelBinding(otherwise);
        compileAll(branch.otherwise());
        code.labelBinding(end);
    }

    private void choose(Statement.Switch choice) {
        Label end = code.newLabel();
        List<SwitchCase> cases = new ArrayList<>();
        for (List<Statement> body : choice.bodies()) {
            cases.add(SwitchCase.of(cases.size(), body.isEmpty() ? end : code.newLabel()));
        }
        cells.load(choice.offset());
        cells.numbers.add(-choice.first()).and(cells.width.top());
        if (cells.numbers.longs) {
            cells.numbers.min(cases.size()).max(-1).code.l2i();
        }
        code.tableswitch(0, cases.size() - 1, end, cases);
        for (int i = 0; i < cases.size(); i++) {
            if (!choice.bodies().get(i).isEmpty()) {
                code.labelBinding(cases.get(i).target());
                compileAll(choice.bodies().get(i));
                code.goto_(end);
            }
        }
        code.labelBinding(end);
    }

    private void call(Method callee) {
        code.aload(Locals.FRAME);
        if (callee.index / MethodTable.SIZE == method.index / MethodTable.SIZE) {
            code.aload(Locals.TAPE).iload(Locals.BASE).iconst_0()
                    .invokestatic(Types.GENERATED, Types.nameOf(callee), Types.METHOD);
        } else {
            code.loadConstant(callee.index).iload(Locals.BASE).iconst_0()
                    .invokevirtual(Types.FRAME, "call", CALL_BY_INDEX);
        }
        code.istore(Locals.BASE);
        if (callee.leaves()) {
            exits.returnIfLeft();
        }
    }

    /**
     * A resume point is reached through the top of the loop, since HotSpot optimises no loop that has a second way in.
     */
    private void repeat(Statement.Repeat repeat) {
        Op.Loop loop = repeat.loop();
        cells.reserve(repeat.promoted());
        cells.hold(repeat.promoted());
        Label top = code.newBoundLabel();
        goToResumePoint();
        compileAll(repeat.iteration());
        Label last = code.newLabel();
        loops.payAndTest(loop, last);
        if (loop.backEdgeGuard() != null) {
            operations.emit(loop.backEdgeGuard());
        }
        if (method.resumePoints() > 0) {
            code.iconst_0().istore(Locals.RESUME_POINT);
        }
        code.goto_(top).labelBinding(last);
        cells.release();
        exits.leaveIfOutOfFuel(loop.head().sideExit());
        loops.refundLastIteration(loop);
    }

    private void strided(Statement.Strided strided) {
        List<Integer> promoted = strided.promoted();
        List<Integer> carried = strided.shape().carried(promoted);
        loops.setBound(strided);
        cells.reserve(promoted);
        cells.hold(carried);
        Label top = code.newBoundLabel();
        cells.hold(promoted);
        compileAll(strided.work());
        cells.shift(strided.shape().stride(), carried);
        loops.testWithinBound(strided, top);
        cells.release();
    }
}
