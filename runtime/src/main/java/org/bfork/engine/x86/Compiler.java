package org.bfork.engine.x86;

import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.analysis.StridedLoop;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/** Compiles operations to x86-64: the control flow here, the rest in the classes beside this one. */
final class Compiler {
    private final CodeBuffer code = new CodeBuffer();
    private final Assembler asm = new Assembler(code);
    private final EntryTable entries;
    private final SlowPaths slowPaths;
    private final CellWidth width;
    private final Guards guards;
    private final InputOutput inputOutput;
    private final Moves moves;
    private final Values values;
    private final Arithmetic arithmetic;
    private final Counting counting;
    private final Skipping skipping;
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
        this.values = new Values(asm, width);
        this.arithmetic = new Arithmetic(asm, slowPaths, values, width);
        this.counting = new Counting(asm, slowPaths, values, width);
        this.skipping = new Skipping(asm, values, counting, width);
        this.onTape = new Cells(width, metering);
        this.cells = onTape;
        this.guards = new Guards(asm, slowPaths);
        this.inputOutput = new InputOutput(asm, slowPaths, dialect.eof());
        this.moves = new Moves(asm, slowPaths, dialect);
        this.scanning = new Scanning(code, slowPaths, values, counting, onTape, hasVectors);
    }

    /** Returns code that is called at its first byte, and fills in the entries. */
    static byte[] compile(List<Op> routines, Dialect dialect, Metering metering, EntryTable entries,
            boolean hasVectors, CompileBudget budget) {
        Compiler compiler = new Compiler(dialect, metering, entries, hasVectors, budget);
        Frame.emitEnter(compiler.asm, metering);
        compiler.compileAll(routines);
        compiler.scanning.emitRoutines();
        Label leave = new Label();
        compiler.slowPaths.emitAll(leave);
        compiler.asm.bind(leave);
        if (hasVectors) {
            new VectorAssembler(compiler.code).zeroUpper();
        }
        Frame.emitLeave(compiler.asm, metering);
        return compiler.code.toArray();
    }

    private void compileAll(List<Op> ops) {
        Op previous = null;
        for (Op op : ops) {
            budget.checkCancelled();
            compileOne(op, previous);
            previous = op;
        }
    }

    private void compileOne(Op op, @Nullable Op previous) {
        switch (op) {
            case Op.Update update -> arithmetic.update(update.assigns(), cells);
            case Op.BoundedAdd add -> arithmetic.boundedAdd(add, cells);
            case Op.Output output -> inputOutput.write(output.sideExit(), cells);
            case Op.Input input -> inputOutput.read(input.sideExit(), cells);
            case Op.Count count -> counting.pay(count.charges(), cells, slowPaths.leave(count.sideExit(), cells));
            case Op.Move move -> moves.move(move.distance());
            case Op.BoundedMove move -> moves.boundedMove(move, cells);
            case Op.Exit exit -> asm.jump(slowPaths.leave(exit.sideExit(), cells));
            case Op.BoundsGuard guard -> {
                guards.check(guard, cells);
                entries.addEntry(guard.entry(), asm.position());
            }
            case Op.ColdLoop coldLoop -> {
                asm.jump(slowPaths.leave(coldLoop.sideExit(), cells));
                entries.addEntry(coldLoop.entry(), asm.position());
                cells.emitLoad(asm);
            }
            case Op.ValueGuard expect -> {
                values.compare(cells.at(expect.offset()), expect.value());
                asm.jump(expect.equal() ? Condition.NOT_EQUAL
                        : Condition.EQUAL, slowPaths.leave(expect.sideExit(), cells));
            }
            case Op.If conditional -> branch(conditional, previous);
            case Op.Switch choice -> choose(choice);
            case Op.Loop loop -> loop(loop, previous);
            case Op.Scan scan -> {
                entries.addEntry(scan.entry(), asm.position());
                scanning.scan(scan);
            }
            case Op.Skip skip -> {
                Label done = new Label();
                if (skip.range() != null) {
                    guards.checkEnd(false, skip.range().low(), cells, done);
                    guards.checkEnd(true, skip.range().high(), cells, done);
                }
                skipping.skip(skip, cells, done);
                asm.bind(done);
            }
        }
    }

    private void branch(Op.If conditional, @Nullable Op previous) {
        Label end = new Label();
        if (conditional.body().isEmpty()) {
            test(conditional.offset(), previous);
            asm.jump(Condition.NOT_EQUAL, end);
        } else {
            Label otherwise = jumpIfZero(conditional.offset(), previous);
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

    private void loop(Op.Loop loop, @Nullable Op previous) {
        Cells outside = cells;
        if (outside.holdsAny() || Arithmetic.leavesFlagsOf(previous, loop.offset())) {
            test(loop.offset(), previous);
            Label tested = here();
            slowPaths.later(() -> {
                entries.addEntry(loop.head(), asm.position());
                outside.emitLoad(asm);
                values.compare(outside.at(loop.offset()), 0);
                asm.jump(tested);
            });
        } else {
            entries.addEntry(loop.head(), asm.position());
            test(loop.offset(), previous);
        }
        Label end = new Label();
        asm.jump(Condition.EQUAL, end);
        Op.BoundsGuard backEdgeGuard = loop.backEdgeGuard();
        StridedLoop strided = StridedLoop.of(loop);
        if (backEdgeGuard == null) {
            loopInPlace(loop);
        } else if (strided == null) {
            movingLoop(loop, backEdgeGuard, end);
        } else {
            stridedLoop(loop, backEdgeGuard, strided);
        }
        asm.bind(end);
    }

    private void loopInPlace(Op.Loop loop) {
        Cells outside = cells;
        boolean holds = !loop.promoted().isEmpty();
        if (holds) {
            cells = onTape.holding(loop.promoted());
            cells.emitLoad(asm);
        }
        Label top = here();
        compileAll(loop.body().ops());
        Label last = jumpIfZero(loop.offset(), loop.body().isEmpty() ? null : loop.body().ops().getLast());
        repeatWhileFuelled(top, loop, 1);
        asm.bind(last);
        if (holds) {
            cells.emitStore(asm);
        }
        cells = outside;
    }

    private void movingLoop(Op.Loop loop, Op.BoundsGuard backEdgeGuard, Label end) {
        List<Op> body = loop.body().ops();
        compileOne(body.getFirst(), null);
        Label top = here();
        compileAll(body.subList(1, body.size()));
        test(loop.offset(), body.getLast());
        asm.jump(Condition.EQUAL, end);
        guards.check(backEdgeGuard, cells);
        repeatWhileFuelled(top, loop, 1);
    }

    /** Checks the window once for several copies of the iteration. Near its end, only the last copy runs. */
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
            guards.check(backEdgeGuard, between);
            asm.alu(Alu.SUB, CellWidth.LONG, Frame.FUEL, loop.body().fuel());
            asm.jump(lastCopy);
        });
        slowPaths.later(() -> {
            entries.addEntry(first.entry(), asm.position());
            between.emitLoad(asm);
            asm.jump(lastCopy);
        });
        // The check of the far end serves for the first iteration too, unless cells are loaded before it.
        guards.check(between.holdsAny() ? first : new Op.BoundsGuard(first.entry(), first.range(),
                right && first.checksLow(), !right && first.checksHigh()), onTape);
        between.emitLoad(asm);
        guards.checkEnd(right, farLead, between, nearEnd);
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
            test(loop.offset(), null);
            asm.jump(Condition.EQUAL, last);
        }
        guards.checkEnd(right, farLead, between, nearEnd);
        repeatWhileFuelled(top, loop, strided.iterationsPerCheck());
        asm.bind(last);
        between.emitStore(asm);
        cells = onTape;
    }

    private Label here() {
        Label top = new Label();
        asm.bind(top);
        return top;
    }

    private void repeatWhileFuelled(Label top, Op.Loop loop, int iterations) {
        Frame.emitRepeat(asm, top, iterations * loop.body().fuel());
        asm.jump(slowPaths.leave(loop.head().sideExit(), cells));
    }

    private Label jumpIfZero(int offset, @Nullable Op previous) {
        Label target = new Label();
        test(offset, previous);
        asm.jump(Condition.EQUAL, target);
        return target;
    }

    private void test(int offset, @Nullable Op previous) {
        if (!Arithmetic.leavesFlagsOf(previous, offset)) {
            values.compare(cells.at(offset), 0);
        }
    }
}
