package org.bfork.engine.x86;

import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.StridedLoop;
import org.bfork.ir.lowering.Lowering;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;

/**
 * Compiles operations to x86-64. It lays out the control flow, and leaves straight-line work to {@link Lowering} and
 * {@link Macros}. A loop tests at its bottom, and its jump back is the one that pays fuel:
 *
 * <pre>
 *       cmp [cell], 0;  je end
 * top:  (the body)
 *       cmp [cell], 0;  je end
 *       sub fuel, n;    jg top
 *       jmp (the side exit)
 * end:
 * </pre>
 */
final class Compiler {
    private final CodeBuffer code = new CodeBuffer();
    private final Assembler asm = new Assembler(code);
    private final EntryTable entries;
    private final SlowPaths slowPaths;
    private final CellWidth width;
    private final Macros macros;
    private final Lowering lowering;
    private final Moves moves;
    private final Scanning scanning;
    private final CompileBudget budget;
    private final Cells onTape;
    private Cells cells;

    private Compiler(Dialect dialect, Metering metering, EntryTable entries, boolean hasVectors,
            CompileBudget budget) {
        this.budget = budget;
        this.width = CellWidth.of(dialect);
        this.entries = entries;
        this.slowPaths = new SlowPaths(asm, entries);
        this.onTape = new Cells(width, metering);
        this.cells = onTape;
        this.macros = new Macros(asm, slowPaths, onTape);
        this.lowering = new Lowering(macros, dialect);
        this.moves = new Moves(asm, slowPaths, dialect);
        this.scanning = new Scanning(code, slowPaths, onTape, hasVectors);
    }

    /** Returns code that is called at its first byte, and fills in the entries. */
    static byte[] compile(List<Op> routines, Dialect dialect, Metering metering, EntryTable entries,
            boolean hasVectors, CompileBudget budget) {
        Compiler compiler = new Compiler(dialect, metering, entries, hasVectors, budget);
        Frame.emitEnter(compiler.asm, metering);
        compiler.compileAll(routines);
        compiler.scanning.emitRoutines();
        compiler.slowPaths.emitAll();
        if (hasVectors) {
            new VectorAssembler(compiler.code).zeroUpper();
        }
        Frame.emitLeave(compiler.asm, metering);
        return compiler.code.toArray();
    }

    private void compileAll(List<Op> ops) {
        for (Op op : ops) {
            budget.checkCancelled();
            compileOne(op);
        }
    }

    private void compileOne(Op op) {
        switch (op) {
            case Op.Simple simple -> lower(simple);
            case Op.BoundsGuard guard -> {
                check(guard, cells);
                addEntry(guard.entry());
            }
            case Op.Move move -> moves.move(move.distance());
            case Op.BoundedMove move -> moves.boundedMove(move, cells);
            case Op.Exit exit -> asm.jump(slowPaths.leave(exit.sideExit(), cells));
            case Op.ColdLoop coldLoop -> {
                asm.jump(slowPaths.leave(coldLoop.sideExit(), cells));
                addEntry(coldLoop.entry());
                cells.emitLoad(asm);
            }
            case Op.If conditional -> branch(conditional);
            case Op.Switch choice -> choose(choice);
            case Op.Loop loop -> loop(loop);
            case Op.Scan scan -> scan(scan);
        }
    }

    private void lower(Op.Simple op) {
        SideExit sideExit = op.sideExit();
        Label failure = sideExit == null ? new Label() : slowPaths.leave(sideExit, cells);
        macros.in(cells, failure);
        lowering.lower(op);
        // An update cannot fail, and a label after it would cost the next test its flags.
        if (sideExit == null && !(op instanceof Op.Update)) {
            asm.bind(failure);
        }
    }

    private void check(Op.BoundsGuard guard, Cells current) {
        if (guard.checksLow() || guard.checksHigh()) {
            macros.in(current, slowPaths.leave(guard.entry().sideExit(), current));
            lowering.check(guard);
        }
    }

    private void scan(Op.Scan scan) {
        addEntry(scan.entry());
        Label leave = slowPaths.leave(scan.sideExit(), cells);
        scanning.scan(scan, leave);
        macros.in(cells, leave);
        lowering.payForScan(scan);
    }

    private void branch(Op.If conditional) {
        Label end = new Label();
        if (conditional.body().isEmpty()) {
            jumpIf(Condition.NOT_EQUAL, conditional.offset(), end);
        } else {
            Label otherwise = jumpIf(Condition.EQUAL, conditional.offset(), new Label());
            compileAll(conditional.body().ops());
            if (!conditional.otherwise().isEmpty()) {
                asm.jump(end);
            }
            asm.bind(otherwise);
        }
        compileAll(conditional.otherwise().ops());
        asm.bind(end);
    }

    private void choose(Op.Switch choice) {
        Label end = new Label();
        List<Label> cases = new ArrayList<>();
        for (Block body : choice.bodies()) {
            cases.add(body.isEmpty() ? end : new Label());
        }
        asm.load(width, Register.RAX, cells.at(choice.offset()));
        if (choice.first() != 0) {
            asm.alu(Alu.SUB, CellWidth.LONG, Register.RAX, (int) choice.first());
            asm.load(width, Register.RAX, Register.RAX);
        }
        asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, cases.size() - 1);
        asm.jump(Condition.ABOVE, end);
        asm.jumpByTable(Register.RAX, Register.RCX, cases);
        for (int i = 0; i < cases.size(); i++) {
            if (!choice.bodies().get(i).isEmpty()) {
                asm.bind(cases.get(i));
                compileAll(choice.bodies().get(i).ops());
                asm.jump(end);
            }
        }
        asm.bind(end);
    }

    private void loop(Op.Loop loop) {
        Label end = new Label();
        enterAndTest(loop);
        asm.jump(Condition.EQUAL, end);
        Op.BoundsGuard backEdgeGuard = loop.backEdgeGuard();
        StridedLoop strided = StridedLoop.of(loop);
        if (backEdgeGuard == null) {
            stationaryLoop(loop);
        } else if (strided == null) {
            movingLoop(loop, backEdgeGuard, end);
        } else {
            stridedLoop(loop, backEdgeGuard, strided);
        }
        asm.bind(end);
    }

    /** The entry lies out of line if it has to load cells, or to set flags that the usual path has already. */
    private void enterAndTest(Op.Loop loop) {
        Cells outside = cells;
        if (outside.holdsAny() || macros.hasFlagsOf(loop.offset())) {
            test(loop.offset());
            slowPaths.later(() -> {
                addEntry(loop.head());
                outside.emitLoad(asm);
                asm.compare(width, outside.at(loop.offset()), 0);
            }, here());
        } else {
            addEntry(loop.head());
            test(loop.offset());
        }
    }

    private void stationaryLoop(Op.Loop loop) {
        Cells outside = cells;
        boolean promotes = !loop.promoted().isEmpty();
        if (promotes) {
            cells = onTape.holding(loop.promoted());
            cells.emitLoad(asm);
        }
        Label top = here();
        compileAll(loop.body().ops());
        Label last = jumpIf(Condition.EQUAL, loop.offset(), new Label());
        repeatWhileFuelled(top, loop, 1);
        asm.bind(last);
        if (promotes) {
            cells.emitStore(asm);
        }
        cells = outside;
    }

    private void movingLoop(Op.Loop loop, Op.BoundsGuard backEdgeGuard, Label end) {
        List<Op> body = loop.body().ops();
        compileOne(body.getFirst());
        Label top = here();
        compileAll(body.subList(1, body.size()));
        jumpIf(Condition.EQUAL, loop.offset(), end);
        check(backEdgeGuard, cells);
        repeatWhileFuelled(top, loop, 1);
    }

    /** Unrolls the loop, and checks the window once for all copies. Near the window's end only the last copy runs. */
    private void stridedLoop(Op.Loop loop, Op.BoundsGuard backEdgeGuard, StridedLoop strided) {
        Op.BoundsGuard first = (Op.BoundsGuard) loop.body().ops().getFirst();
        boolean right = strided.stride() > 0;
        int farLead = strided.lead() + (strided.iterationsPerCheck() - 1) * strided.stride();
        List<Integer> carried = strided.carried(loop.promoted());
        Cells inIteration = onTape.holding(loop.promoted());
        Cells between = inIteration.only(carried);
        Label lastCopy = new Label();
        Label last = new Label();
        // This needs no test of the fuel, as it comes to the window's end within a few iterations.
        Label nearEnd = slowPaths.later(() -> {
            check(backEdgeGuard, between);
            asm.alu(Alu.SUB, CellWidth.LONG, Frame.FUEL, loop.body().fuel());
        }, lastCopy);
        slowPaths.later(() -> {
            addEntry(first.entry());
            between.emitLoad(asm);
        }, lastCopy);
        // The check of the far end serves for the first iteration too, unless cells are loaded before it.
        check(between.holdsAny() ? first : new Op.BoundsGuard(first.entry(), first.range(),
                right && first.checksLow(), !right && first.checksHigh()), onTape);
        between.emitLoad(asm);
        macros.in(between, nearEnd).requireInWindow(farLead, right);
        Label top = here();
        for (int copy = 1; copy <= strided.iterationsPerCheck(); copy++) {
            if (copy == strided.iterationsPerCheck()) {
                asm.bind(lastCopy);
            }
            cells = inIteration;
            inIteration.emitLoad(asm, carried);
            compileAll(strided.work());
            inIteration.emitShift(asm, strided.stride(), carried);
            cells = between;
            moves.move(strided.stride());
            jumpIf(Condition.EQUAL, loop.offset(), last);
        }
        macros.in(between, nearEnd).requireInWindow(farLead, right);
        repeatWhileFuelled(top, loop, strided.iterationsPerCheck());
        asm.bind(last);
        between.emitStore(asm);
        cells = onTape;
    }

    private void addEntry(OsrEntry entry) {
        entries.addEntry(entry, here().position);
    }

    private Label here() {
        Label label = new Label();
        asm.bind(label);
        return label;
    }

    private void repeatWhileFuelled(Label top, Op.Loop loop, int iterations) {
        Frame.emitRepeat(asm, top, iterations * loop.body().fuel());
        asm.jump(slowPaths.leave(loop.head().sideExit(), cells));
    }

    /** Compares a cell with 0, and jumps to the label that it returns. */
    private Label jumpIf(Condition condition, int offset, Label target) {
        test(offset);
        asm.jump(condition, target);
        return target;
    }

    private void test(int offset) {
        if (!macros.hasFlagsOf(offset)) {
            asm.compare(width, cells.at(offset), 0);
        }
    }
}
