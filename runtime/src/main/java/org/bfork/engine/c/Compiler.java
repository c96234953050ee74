package org.bfork.engine.c;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.StridedLoop;
import org.bfork.ir.lowering.Lowering;
import org.bfork.machine.CellWidth;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Writes operations as C, for the runtime in {@code org/bfork/standalone}. It lays out the control flow, and leaves
 * straight-line work to {@link Lowering} and {@link Macros}. For example, {@code ,[.>]} becomes:
 *
 * <pre>
 * p[0] = get(p[0], 0);
 * WHILE (p[0] != 0) {
 *     if (!HAS_RIGHT(1)) return bail_out(p, 2);
 *     put(p[0]);
 *     p += 1;
 * }
 * </pre>
 *
 * <p>An entry is a label, and a jump into a loop keeps the C compiler from optimising that loop. So a loop has entries
 * inside only if a thread may leave it and go on running. Guards widen the window by themselves, so on a tape without
 * edges they leave only at the memory limit.
 */
public final class Compiler {
    /** As in the runtime. A search for 0 with a stride of up to so many cells stops there. */
    private static final int PADDING = 128;
    /** A search with a stride of up to so many bytes looks at several cells at once, after its first steps. */
    private static final int DENSE_STRIDE = 4;

    private final Commands commands;
    private final CellWidth width;
    private final Expressions expressions;
    private final Macros macros;
    private final Lowering lowering;
    private final Functions functions;
    private final Set<String> searchFunctions = new HashSet<>();
    /** Of several entries that one piece has at a command, the first serves. */
    private final Set<Integer> entered = new HashSet<>();

    /** It hands on a line at a time, and keeps functions to about so many. */
    public Compiler(Commands commands, int functionLines, Consumer<String> out) {
        this.commands = commands;
        this.width = CellWidth.of(commands.dialect());
        this.expressions = new Expressions(width);
        this.macros = new Macros(expressions, width);
        this.lowering = new Lowering(macros, commands.dialect());
        this.functions = new Functions(functionLines, out);
    }

    /** Writes one piece of the program. */
    public void compile(List<Op> routines) {
        entered.clear();
        functions.write(compileAll(routines, true, false, OptionalInt.empty()));
    }

    /** Writes the tables of all pieces. */
    public void finish() {
        functions.writeTables(commands.size());
    }

    /**
     * @param hasEntries whether a thread may have to come back in among these operations
     * @param isReached whether any code goes on to the first
     * @param endsOn the cell that {@code p} has to be put on afterwards
     */
    private Statements compileAll(List<Op> ops, boolean hasEntries, boolean isReached, OptionalInt endsOn) {
        List<Statements> parts = new ArrayList<>();
        boolean followsCode = isReached;
        for (int i = 0; i < ops.size(); ) {
            Op op = ops.get(i);
            Statements part = new Statements();
            int writes = Writes.lengthAt(ops, i);
            if (!followsCode && op instanceof Op.BoundsGuard guard) {
                expressions.setBias(guard.entry().offset());
            }
            if (writes > 1) {
                part.lines().addAll(Writes.compile(ops.subList(i, i + writes), expressions, width));
            } else {
                compileOne(op, hasEntries, part);
            }
            parts.add(part);
            i += Math.max(writes, 1);
            followsCode = !(op instanceof Op.Exit);
        }
        Statements all = functions.join(parts);
        endsOn.ifPresent(offset -> pointAt(offset, all));
        return all;
    }

    private void compileOne(Op op, boolean hasEntries, Statements out) {
        switch (op) {
            case Op.Simple simple -> out.lines().addAll(orExit(() -> lowering.lower(simple), simple.sideExit()));
            case Op.BoundsGuard guard -> {
                pointAt(guard.entry().offset(), out);
                out.lines().addAll(orExit(() -> lowering.check(guard), guard.entry().sideExit()));
                enter(guard.entry(), hasEntries, out);
            }
            case Op.Move move -> expressions.setBias(expressions.bias() - move.distance());
            case Op.BoundedMove(int distance, SideExit start) -> {
                pointAt(start.offset(), out);
                out.add((distance > 0 ? "MOVE_RIGHT(" : "MOVE_LEFT(") + Math.abs(distance) + ", " + start.pc() + ");"
                        + place(start.pc()));
            }
            case Op.Exit exit -> out.lines().addAll(exit("leave", exit.sideExit()));
            case Op.ColdLoop coldLoop -> {
                out.lines().addAll(exit("leave", coldLoop.sideExit()));
                enter(coldLoop.entry(), true, out);
            }
            case Op.If conditional -> branch(conditional, hasEntries, out);
            case Op.Switch choice -> choose(choice, hasEntries, out);
            case Op.Loop loop -> loop(loop, hasEntries, out);
            case Op.Scan scan -> scan(scan, hasEntries, out);
        }
    }

    private void branch(Op.If conditional, boolean hasEntries, Statements out) {
        if (!conditional.body().isStationary() || !conditional.otherwise().isStationary()) {
            pointAt(conditional.offset(), out);
        }
        String cell = expressions.cell(conditional.offset());
        List<String> body = out.adopt(arm(conditional.body(), hasEntries));
        List<String> otherwise = out.adopt(arm(conditional.otherwise(), hasEntries));
        out.lines().addAll(body.isEmpty() ? Statements.branch(cell + " == 0", otherwise, body)
                : Statements.branch(cell + " != 0", body, otherwise));
    }

    private void choose(Op.Switch choice, boolean hasEntries, Statements out) {
        List<String> cases = new ArrayList<>();
        List<Statements> arms = functions.shorten(choice.bodies().stream().map(arm -> arm(arm, hasEntries)).toList());
        for (int i = 0; i < arms.size(); i++) {
            if (arms.get(i).size() > 0) {
                cases.add("case " + expressions.constant(choice.first() + i) + ":");
                cases.addAll(Statements.indented(out.adopt(arms.get(i))));
                cases.addAll(Statements.indented(List.of("break;")));
            }
        }
        out.lines().addAll(Statements.block("switch (" + expressions.cell(choice.offset()) + ")", cases));
    }

    private Statements arm(Block arm, boolean hasEntries) {
        return compileAll(arm.ops(), hasEntries, true, OptionalInt.of(expressions.bias()));
    }

    private void loop(Op.Loop loop, boolean hasEntries, Statements out) {
        Op.BoundsGuard everyTime = loop.backEdgeGuard();
        List<Op> body = loop.body().ops();
        if (everyTime != null) {
            pointAt(loop.offset(), out);
        }
        enter(loop.head(), hasEntries, out);
        String test = expressions.cell(loop.offset()) + " != 0";
        List<String> lines = new ArrayList<>();
        if (everyTime != null && body.getFirst() instanceof Op.BoundsGuard first) {
            List<String> once = orExit(() -> lowering.check(new Op.BoundsGuard(first.entry(), first.range(),
                    first.checksLow() && !everyTime.checksLow(), first.checksHigh() && !everyTime.checksHigh())),
                    first.entry().sideExit());
            out.lines().addAll(once.isEmpty() ? once : Statements.block("if (" + test + ")", once));
            body = body.subList(1, body.size());
            lines.addAll(unrolled(loop, body, orExit(() -> lowering.check(everyTime), first.entry().sideExit())));
        }
        lines.addAll(out.adopt(compileAll(body, isLeftInMidRun(loop.body()), true,
                OptionalInt.of(expressions.bias()))));
        List<String> block = Statements.block("WHILE (" + test + ")", lines);
        block.set(0, block.getFirst() + place(loop.head().pc()));
        out.lines().addAll(block);
    }

    /** Away from the window's end, a strided loop makes one more iteration in the place of its check. */
    private List<String> unrolled(Op.Loop loop, List<Op> body, List<String> check) {
        StridedLoop strided = StridedLoop.of(loop);
        if (strided == null || strided.iterationsPerCheck() == 1) {
            return check;
        }
        int lead = strided.lead() + strided.stride() - loop.offset();
        List<String> copy = compileAll(body, false, true, OptionalInt.of(loop.offset())).lines();
        copy.add("if (p[0] == 0) break;");
        return Statements.branch((lead > 0 ? "HOLDS_RIGHT(" : "HOLDS_LEFT(") + Math.abs(lead) + ")", copy, check);
    }

    private void scan(Op.Scan scan, boolean hasEntries, Statements out) {
        int offset = scan.sideExit().offset();
        int stride = scan.stride();
        pointAt(offset, out);
        enter(scan.entry(), hasEntries, out);
        boolean stopsInPadding = scan.sought() == 0 && Math.abs(stride) <= PADDING;
        boolean isDense = (long) Math.abs(stride) * width.bytes() <= DENSE_STRIDE;
        if (stopsInPadding) {
            String steps = "FOUR_STEPS(" + stride + ")";
            out.add((isDense ? "if (" + steps + " && " + steps + ") p = " + searchFunction(scan) + "(p);"
                    : "while (" + steps + ") { }") + place(scan.entry().pc()));
            out.lines().addAll(Statements.branch((stride > 0 ? "!LANDS_RIGHT(" : "!LANDS_LEFT(") + Math.abs(stride)
                    + ")", exit("bail_out", scan.sideExit()), List.of()));
        } else {
            List<String> body = orExit(() -> macros.requireInWindow(offset + stride, stride > 0), scan.sideExit());
            String next = expressions.pointer(offset + stride);
            body.add("p = " + (isDense ? searchFunction(scan) + "(" + next + ")" : next) + ";");
            out.lines().addAll(Statements.block("while (p[0] != " + expressions.constant(scan.sought()) + ")", body));
        }
    }

    /** There is one for each stride and value, so that the C compiler works out its masks. */
    private String searchFunction(Op.Scan scan) {
        String sought = expressions.constant(scan.sought());
        String name = "search_" + (scan.stride() > 0 ? "right_" : "left_") + Math.abs(scan.stride()) + "_to_" + sought;
        if (searchFunctions.add(name)) {
            functions.print(Statements.block("static SHARED cell *" + name + "(cell *p)",
                    List.of("return search(p, " + Integer.signum(scan.stride()) + ", " + Math.abs(scan.stride()) + ", "
                            + sought + ");")));
        }
        return name;
    }

    /** An overflow that is an error leaves too, but then the run ends. */
    private boolean isLeftInMidRun(Block block) {
        boolean hasEdges = commands.dialect().tapeEdge() != TapeEdge.GROW;
        return block.hasColdLoops() || (hasEdges && !block.isStationary()) || block.ops().stream().anyMatch(op ->
                op instanceof Op.Exit || op instanceof Op.ValueGuard
                        || op.bodies().stream().anyMatch(this::isLeftInMidRun));
    }

    private void enter(OsrEntry entry, boolean isWanted, Statements out) {
        Command command = commands.at(entry.pc());
        if (!isWanted || command == Command.FORK || command == Command.END || !entered.add(entry.pc())) {
            return;
        }
        int bias = expressions.bias();
        Facts facts = entry.facts();
        CellRange range = entry.range().including(bias);
        for (int i = 0; i < facts.size(); i++) {
            range = range.including(facts.offset(i));
        }
        expressions.setBias(entry.offset());
        Statements prologue = new Statements();
        prologue.lines().addAll(orExit(() -> IntStream.range(0, facts.size()).forEach(i -> lowering.lower(
                new Op.ValueGuard(facts.offset(i), facts.value(i), true, entry.sideExit()))), entry.sideExit()));
        prologue.lines().addAll(assign(entry.compensation()));
        pointAt(bias, prologue);
        out.add(new Statements.Entry("at_" + entry.pc(), prologue.lines(), entry.pc(), range.shifted(-entry.offset())));
    }

    /** The cell must be in the window. */
    private void pointAt(int offset, Statements out) {
        int distance = offset - expressions.bias();
        if (distance != 0) {
            out.add((distance > 0 ? "p += " : "p -= ") + Math.abs(distance) + ";");
            expressions.setBias(offset);
        }
    }

    private List<String> orExit(Runnable emit, @Nullable SideExit sideExit) {
        return sideExit == null ? macros.record(0, emit, List::of)
                : macros.record(sideExit.pc(), emit, () -> exit("bail_out", sideExit));
    }

    private List<String> exit(String function, SideExit sideExit) {
        List<String> lines = assign(sideExit.compensation());
        lines.add("return " + function + "(" + expressions.pointer(sideExit.offset()) + ", " + sideExit.pc() + ");"
                + place(sideExit.pc()));
        return lines;
    }

    private List<String> assign(List<Assign> assigns) {
        return orExit(() -> lowering.lower(new Op.Update(assigns)), null);
    }

    private String place(int command) {
        return " /* " + commands.position(command) + (commands.at(command) == Command.FORK ? ", a fork */" : " */");
    }
}
