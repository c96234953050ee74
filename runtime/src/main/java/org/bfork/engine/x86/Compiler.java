package org.bfork.engine.x86;

import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Entry;
import org.bfork.ir.Op;
import org.bfork.ir.Reach;
import org.bfork.ir.Site;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Compiles operations to x86-64: the control flow and the guards here, the rest in the classes beside this one. */
final class Compiler {
    private final CodeBuffer code = new CodeBuffer();
    private final Assembler asm = new Assembler(code);
    private final EntryTable entries;
    private final SlowPaths slowPaths;
    private final CellWidth width;
    private final Arithmetic arithmetic;
    private final Scanning scanning;
    private final CompileBudget budget;
    private final Cells onTape;
    private Cells cells;

    private Compiler(CellWidth width, EntryTable entries, boolean hasVectors, CompileBudget budget) {
        this.budget = budget;
        this.width = width;
        this.entries = entries;
        this.slowPaths = new SlowPaths(asm, entries);
        this.arithmetic = new Arithmetic(asm, slowPaths, width);
        this.onTape = new Cells(width);
        this.cells = onTape;
        this.scanning = new Scanning(code, slowPaths, arithmetic, onTape, hasVectors);
    }

    /** Returns code that is called at its first byte, and fills in the entries. */
    static byte[] compile(List<Op> routines, CellWidth width, EntryTable entries, boolean hasVectors,
            CompileBudget budget) {
        Compiler compiler = new Compiler(width, entries, hasVectors, budget);
        Frame.emitEnter(compiler.asm);
        compiler.compileAll(routines);
        compiler.scanning.emitRoutines();
        Label leave = new Label();
        compiler.slowPaths.emitAll(leave);
        compiler.asm.bind(leave);
        if (hasVectors) {
            new VectorAssembler(compiler.code).zeroUpper();
        }
        Frame.emitLeave(compiler.asm);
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
            case Op.Output output -> output(output.site());
            case Op.Input input -> input(input.site());
            case Op.Move move -> asm.alu(Alu.ADD, CellWidth.LONG, Frame.BASE, move.distance() << width.shift());
            case Op.Exit exit -> asm.jump(slowPaths.leave(exit.site(), cells));
            case Op.Guard guard -> {
                check(guard);
                entries.addEntry(guard.entry(), asm.position());
            }
            case Op.Detour detour -> {
                asm.jump(slowPaths.leave(detour.site(), cells));
                addEntry(detour.entry());
            }
            case Op.Expect expect -> {
                arithmetic.compare(cells.at(expect.offset()), expect.value());
                asm.jump(expect.equal() ? Condition.NOT_EQUAL : Condition.EQUAL, slowPaths.leave(expect.site(), cells));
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
                if (skip.reach() != null) {
                    checkLow(skip.reach(), done);
                    checkHigh(skip.reach(), done);
                }
                arithmetic.skip(skip, cells, done);
                asm.bind(done);
            }
        }
    }

    private void addEntry(Entry entry) {
        entries.addEntry(entry, asm.position());
        cells.emitLoad(asm);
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
        if (Arithmetic.leavesFlagsOf(previous, loop.offset())) {
            Label tested = here();
            slowPaths.later(() -> {
                entries.addEntry(loop.head(), asm.position());
                arithmetic.compare(onTape.at(loop.offset()), 0);
                asm.jump(tested);
            });
        } else {
            entries.addEntry(loop.head(), asm.position());
        }
        Label end = jumpIfZero(loop.offset(), previous);
        Op.Guard again = loop.again();
        if (again == null) {
            loopInPlace(loop);
        } else {
            movingLoop(loop, again, end);
        }
        asm.bind(end);
    }

    private void loopInPlace(Op.Loop loop) {
        cells = loop.body().loops() ? onTape : onTape.holding(loop);
        cells.emitLoad(asm);
        Label top = here();
        compileAll(loop.body().ops());
        Label last = jumpIfZero(loop.offset(), loop.body().ops().isEmpty() ? null : loop.body().ops().getLast());
        repeatWhileFuelled(top, loop);
        asm.bind(last);
        cells.emitStore(asm);
        cells = onTape;
    }

    private void movingLoop(Op.Loop loop, Op.Guard again, Label end) {
        List<Op> body = loop.body().ops();
        List<Op> pass = body.subList(1, body.size());
        compileOne(body.getFirst(), null);
        if (again.checksLow() != again.checksHigh() && movesSteadily(pass)) {
            steadyLoop(loop, again, pass, end);
            return;
        }
        Label top = here();
        compileAll(pass);
        arithmetic.compare(cells.at(loop.offset()), 0);
        asm.jump(Condition.EQUAL, end);
        check(again);
        repeatWhileFuelled(top, loop);
    }

    /** A loop that goes the same distance on each pass keeps the last place at which its guard holds. */
    private void steadyLoop(Op.Loop loop, Op.Guard again, List<Op> pass, Label end) {
        boolean right = again.checksHigh();
        int lead = right ? again.reach().high() : again.reach().low();
        Register limit = Register.RSI;
        asm.lea(limit, new Memory(right ? Frame.LAST : Frame.FIRST, -lead << width.shift()));
        Label top = here();
        compileAll(pass);
        arithmetic.compare(cells.at(loop.offset()), 0);
        asm.jump(Condition.EQUAL, end);
        asm.alu(Alu.CMP, CellWidth.LONG, Frame.BASE, limit);
        asm.jump(right ? Condition.GREATER : Condition.LESS, slowPaths.leave(again.entry().site(), cells));
        repeatWhileFuelled(top, loop);
    }

    private static boolean movesSteadily(List<Op> pass) {
        if (pass.isEmpty() || !(pass.getLast() instanceof Op.Move)) {
            return false;
        }
        Block work = new Block(pass.subList(0, pass.size() - 1));
        return work.stays() && !work.hasEntries();
    }

    private Label here() {
        Label top = new Label();
        asm.bind(top);
        return top;
    }

    private void repeatWhileFuelled(Label top, Op.Loop loop) {
        Frame.emitRepeat(asm, top, loop.body().fuel());
        asm.jump(slowPaths.leave(loop.head().site(), cells));
    }

    private Label jumpIfZero(int offset, @Nullable Op previous) {
        Label target = new Label();
        test(offset, previous);
        asm.jump(Condition.EQUAL, target);
        return target;
    }

    private void test(int offset, @Nullable Op previous) {
        if (!Arithmetic.leavesFlagsOf(previous, offset)) {
            arithmetic.compare(cells.at(offset), 0);
        }
    }

    private void check(Op.Guard guard) {
        if (guard.checksLow() || guard.checksHigh()) {
            Label leave = slowPaths.leave(guard.entry().site(), cells);
            if (guard.checksLow()) {
                checkLow(guard.reach(), leave);
            }
            if (guard.checksHigh()) {
                checkHigh(guard.reach(), leave);
            }
        }
    }

    private void checkLow(Reach reach, Label outside) {
        asm.lea(Register.RAX, cells.onTape(reach.low()));
        asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, Frame.FIRST);
        asm.jump(Condition.LESS, outside);
    }

    private void checkHigh(Reach reach, Label outside) {
        asm.lea(Register.RAX, cells.onTape(reach.high()));
        asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, Frame.LAST);
        asm.jump(Condition.GREATER, outside);
    }

    private void output(Site site) {
        claimByte(Frame.OUTPUT_POSITION, Frame.OUTPUT_LIMIT, Frame.OUTPUT_ARRAY, site);
        asm.load(CellWidth.BYTE, Register.RAX, cells.at(site.offset()));
        asm.mov(CellWidth.BYTE, new Memory(Register.RCX, 0), Register.RAX);
    }

    private void input(Site site) {
        claimByte(Frame.INPUT_POSITION, Frame.INPUT_LIMIT, Frame.INPUT_ARRAY, site);
        asm.load(CellWidth.BYTE, Register.RAX, new Memory(Register.RCX, 0));
        asm.mov(width, cells.at(site.offset()), Register.RAX);
    }

    /** Leaves the address of a buffer's next byte in RCX and counts that byte, or leaves if there is none. */
    private void claimByte(int position, int limit, int array, Site site) {
        asm.load(CellWidth.LONG, Register.RCX, Frame.slot(position));
        asm.aluFrom(Alu.CMP, CellWidth.LONG, Register.RCX, Frame.slot(limit));
        asm.jump(Condition.GREATER_OR_EQUAL, slowPaths.leave(site, cells));
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.slot(position), 1);
        asm.aluFrom(Alu.ADD, CellWidth.LONG, Register.RCX, Frame.slot(array));
    }
}
