package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charges;
import org.bfork.ir.CountCorrection;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Translates one routine or loop body. It folds rows of commands, replaces moves by offsets, and puts one
 * guard before each <em>region</em>, which is as much code as runs without the base pointer moving.
 */
final class BlockTranslator {
    /** Later passes follow updates of a modest size only. */
    private static final int MAX_ADDITIONS = 16;

    /** Its operations start at {@code index}, and its guard goes before them. */
    private record Region(int index, int pc, int offset, CellRange range) { }

    /** A loop that moves and may turn out to be half of a conditional, with the index of its operation. */
    private record Candidate(PointerConditional first, int index, int nextPc) { }

    private final Compilation compilation;
    private final RoutinePlan plan;
    private final Commands commands;
    private final int startOffset;
    private final int depth;
    private final List<Op> ops = new ArrayList<>();
    private final List<Region> endedRegions = new ArrayList<>();
    /** Each has ended one of the last regions. */
    private final List<Candidate> candidates = new ArrayList<>();
    private List<Assign> additions = new ArrayList<>();
    private Region region;
    private CellRange range;
    private int offset;

    BlockTranslator(Compilation compilation, RoutinePlan plan, int pc, int offset, int depth) {
        this.compilation = compilation;
        this.plan = plan;
        this.commands = compilation.commands();
        this.startOffset = offset;
        this.depth = depth;
        this.offset = offset;
        this.range = CellRange.of(offset);
        this.region = new Region(0, pc, offset, range);
    }

    /** Returns the command at which it has ended, which is past {@code to} if dead loops follow. */
    int translate(int from, int to) {
        int pc = from;
        while (pc < to) {
            if (plan.cutsAt(pc, from, to)) {
                leaveUntil(pc, to);
                return to;
            }
            compilation.budget().takeRows(1);
            pc = translateRow(pc);
        }
        flush();
        return pc;
    }

    /** Where the pointer has come to. */
    int offset() {
        return offset;
    }

    /** The operations, with a guard before each region. */
    List<Op> guarded() {
        List<Region> regions = new ArrayList<>(endedRegions);
        regions.add(endedRegion());
        List<Op> all = new ArrayList<>(ops.size() + regions.size() + 1);
        for (int i = 0; i < regions.size(); i++) {
            Region next = regions.get(i);
            int end = i + 1 < regions.size() ? regions.get(i + 1).index() : ops.size();
            all.add(new Op.BoundsGuard(new OsrEntry(next.pc(), next.offset(), next.range(), Facts.NONE)));
            all.addAll(ops.subList(next.index(), end));
        }
        return all;
    }

    private int translateRow(int pc) {
        switch (commands.at(pc)) {
            case RIGHT -> move(pc, commands.repeats(pc));
            case LEFT -> move(pc, -commands.repeats(pc));
            case INCREMENT -> add(pc, commands.repeats(pc));
            case DECREMENT -> add(pc, -commands.repeats(pc));
            case OUTPUT -> add(new Op.Output(new SideExit(pc, offset)));
            case INPUT -> {
                countChange(pc);
                add(new Op.Input(new SideExit(pc, offset)));
            }
            case OPEN -> {
                int compiledUpTo = compilation.scope().endOfEarlierCode(pc);
                if (compiledUpTo > pc) {
                    leaveUntil(pc, compiledUpTo);
                    return compiledUpTo;
                }
                // A loop ends on a 0, so loops right after it never run.
                int next = plan.skipLoops(pc);
                flush();
                loop(pc, next);
                return next;
            }
            case CLOSE -> {
                // This loop began before a cut, so its next iteration belongs to other code.
                int next = plan.skipLoops(pc + 1);
                add(new Op.ValueGuard(offset, 0, true, new SideExit(pc, offset)));
                startUnrelatedRegion(next);
                return next;
            }
            case FORK, DUMP, END -> leaveUntil(pc, pc + 1);
        }
        return commands.nextRow(pc);
    }

    private void move(int pc, int distance) {
        if (Math.abs((long) offset + distance) > CellRange.MAX_OFFSET) {
            leaveUntil(pc, commands.nextRow(pc));
        } else if (compilation.feedback().meetsEdge(pc)) {
            long cells = commands.dialect().tapeSize();
            long rest = commands.dialect().tapeEdge() == TapeEdge.WRAP ? distance % cells : distance;
            if (rest != distance) {
                // One whole round of a ring stands for all, since it exits unless the window has every cell.
                add(new Op.BoundedMove((int) (Integer.signum(distance) * cells), new SideExit(pc, offset)));
            }
            if (rest != 0) {
                add(new Op.BoundedMove((int) rest, new SideExit(pc, offset)));
            }
            startUnrelatedRegion(commands.nextRow(pc));
        } else {
            offset += distance;
            range = range.including(offset);
        }
    }

    private void add(int pc, int amount) {
        countChange(pc);
        if (compilation.wraps()) {
            additions.add(Assign.add(offset, Polynomial.of(amount)));
            if (additions.size() == MAX_ADDITIONS) {
                flush();
            }
        } else {
            add(new Op.BoundedAdd(offset, amount, null, new SideExit(pc, offset)));
        }
    }

    private void loop(int open, int next) {
        FlatLoop flat = FlatLoop.at(commands, open);
        if (flat != null && flat.isAddressable() && !compilation.feedback().meetsEdgeInside(open)) {
            flatLoop(flat, open, next);
        } else if (plan.takes(open, depth)) {
            BlockTranslator body = new BlockTranslator(compilation, plan, open + 1, offset, depth + 1);
            body.translate(open + 1, commands.partner(open));
            loop(open, next, body);
        } else if (!completesConditional(open, next, null)) {
            add(new Op.If(offset, List.of(coldLoop(open, next, offset))));
        }
    }

    private void loop(int open, int next, BlockTranslator body) {
        boolean oneRegion = body.endedRegions.isEmpty() && !compilation.feedback().isNearEdge(open);
        OsrEntry head = new OsrEntry(open, offset, body.range, Facts.NONE);
        if (oneRegion && body.offset == offset) {
            range = range.hull(body.range);
            add(new Op.Loop(head, new Block(body.iteration(open).ops())));
            return;
        }
        boolean mayBeBranch =
                oneRegion && !compilation.scope().hasRepeated(open) && !compilation.feedback().wasMispredicted(open);
        if (mayBeBranch && completesConditional(open, next, body)) {
            return;
        }
        List<Op> iteration = body.guarded();
        countAfterGuard(chargesOfIteration(open), iteration);
        if (body.offset != offset) {
            iteration.add(new Op.Move(body.offset - offset));
        }
        add(new Op.Loop(head, new Block(iteration)));
        if (mayBeBranch && !PointerConditional.searchesForMark(commands, open)) {
            candidates.add(new Candidate(new PointerConditional(open, commands.partner(open), offset,
                    body.iteration(open)), ops.size() - 1, next));
            startRegion(next);
        } else {
            startUnrelatedRegion(next);
        }
    }

    /** Joins a loop and the last candidate, if they look like a conditional. A loop that is left out has no body. */
    private boolean completesConditional(int open, int next, @Nullable BlockTranslator body) {
        Candidate candidate = candidates.isEmpty() ? null : candidates.getLast();
        if (candidate == null || open - candidate.nextPc() > PointerConditional.MAX_COMMANDS_BETWEEN) {
            return false;
        }
        PointerConditional first = candidate.first();
        Fragment between = new Fragment(new ArrayList<>(ops.subList(region.index(), ops.size())), range, offset);
        int end = offset + first.shift();
        Fragment second = body != null ? body.iteration(open)
                : new Fragment(List.of(coldLoop(open, next, end)), CellRange.of(end), end);
        if (!first.pairsWith(between, second)) {
            return false;
        }
        BlockTranslator shifted = new BlockTranslator(compilation, plan, candidate.nextPc(),
                region.offset() + first.shift(), depth + 1);
        shifted.translate(candidate.nextPc(), open);
        if (!shifted.endedRegions.isEmpty() || shifted.offset != end) {
            return false;
        }
        candidates.removeLast();
        ops.subList(candidate.index(), ops.size()).clear();
        ops.add(first.join(between, shifted.fragment(), open, commands.partner(open), second));
        region = endedRegions.removeLast();
        range = region.range().hull(first.range()).hull(range).hull(shifted.range).hull(second.range());
        offset = end;
        return true;
    }

    private Op coldLoop(int open, int next, int end) {
        return new Op.ColdLoop(new SideExit(open, offset),
                new OsrEntry(next, end, CellRange.of(end), Facts.NONE.with(end, 0)));
    }

    private void flatLoop(FlatLoop flat, int open, int next) {
        // Where cells do not wrap, each has a side exit besides its addition.
        compilation.budget().takeRows(compilation.wraps() ? flat.cells() : 2 * flat.cells());
        compilation.scope().taken(open);
        CellRange cells = flat.range().shifted(offset);
        if (compilation.feedback().isNearEdge(open)) {
            // It exits at its own entry: the stepper would come straight back there from any earlier command.
            OsrEntry inside = new OsrEntry(open + 1, offset, cells, Facts.NONE).owing(chargesOfIteration(open));
            List<Op> solved = flat.toOps(sideExitAt(inside), compilation.metering());
            solved.addFirst(new Op.BoundsGuard(inside));
            add(new Op.If(offset, solved));
            startUnrelatedRegion(next);
        } else {
            ops.addAll(flat.toOps(new SideExit(open, offset), compilation.metering()));
            range = range.hull(cells);
        }
    }

    /** This body, as an iteration of the loop that opens at a command. */
    private Fragment iteration(int open) {
        Charges charges = chargesOfIteration(open);
        if (charges.isEmpty()) {
            return fragment();
        }
        List<Op> counted = new ArrayList<>(ops);
        counted.addFirst(new Op.Count(charges, new SideExit(open, startOffset)));
        return new Fragment(counted, range, offset);
    }

    private Charges chargesOfIteration(int open) {
        return Charges.ofIteration(commands, open, compilation.metering());
    }

    /** A body's first guard stays first, so its entry lies between the start of the iteration and the payment. */
    private static void countAfterGuard(Charges charges, List<Op> iteration) {
        if (!charges.isEmpty() && iteration.getFirst() instanceof Op.BoundsGuard guard) {
            OsrEntry entry = guard.entry().owing(charges);
            iteration.set(0, new Op.BoundsGuard(entry));
            iteration.add(1, new Op.Count(charges, sideExitAt(entry)));
        }
    }

    private static SideExit sideExitAt(OsrEntry entry) {
        return new SideExit(entry.pc(), entry.offset()).with(CountCorrection.owing(entry.owed()));
    }

    private void countChange(int pc) {
        Charges charges = Charges.ofChange(offset, compilation.metering());
        if (!charges.isEmpty()) {
            add(new Op.Count(charges, new SideExit(pc, offset)));
        }
    }

    /** Leaves some commands to the stepper. */
    private void leaveUntil(int pc, int next) {
        add(new Op.Exit(new SideExit(pc, offset)));
        offset = startOffset;
        startUnrelatedRegion(next);
    }

    private void add(Op op) {
        flush();
        ops.add(op);
    }

    private void flush() {
        if (!additions.isEmpty()) {
            ops.add(new Op.Update(additions));
            additions = new ArrayList<>();
        }
    }

    private void startUnrelatedRegion(int pc) {
        candidates.clear();
        startRegion(pc);
    }

    private void startRegion(int pc) {
        endedRegions.add(endedRegion());
        range = CellRange.of(offset);
        region = new Region(ops.size(), pc, offset, range);
    }

    private Region endedRegion() {
        return new Region(region.index(), region.pc(), region.offset(), range);
    }

    private Fragment fragment() {
        return new Fragment(ops, range, offset);
    }
}
