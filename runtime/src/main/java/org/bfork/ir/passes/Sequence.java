package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Balance;
import org.bfork.ir.Block;
import org.bfork.ir.Charges;
import org.bfork.ir.Entry;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Reach;
import org.bfork.ir.Site;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the operations of one routine or loop body: folds rows of commands, replaces moves by offsets, and puts one
 * guard before each <em>region</em>, which is as much code as runs without the base pointer moving.
 */
final class Sequence {
    /** Later passes follow updates of a modest size only. */
    private static final int MAX_ADDITIONS = 16;

    /** Its operations start at {@code index}, and its guard goes before them. */
    private record Region(int index, int pc, int offset, Reach reach) { }

    /** A loop that moves and may turn out to be half of a conditional, with the index of its operation. */
    private record Candidate(PointerConditional first, int index, int nextPc) { }

    private final Lowering lowering;
    private final Commands commands;
    private final int startOffset;
    private final int depth;
    private final List<Op> ops = new ArrayList<>();
    private final List<Region> endedRegions = new ArrayList<>();
    /** Each has ended one of the last regions. */
    private final List<Candidate> candidates = new ArrayList<>();
    private List<Assign> additions = new ArrayList<>();
    private Region region;
    private Reach reach;
    private int offset;

    Sequence(Lowering lowering, int pc, int offset, int depth) {
        this.lowering = lowering;
        this.commands = lowering.commands;
        this.startOffset = offset;
        this.depth = depth;
        this.offset = offset;
        this.reach = Reach.of(offset);
        this.region = new Region(0, pc, offset, reach);
    }

    /** Returns the command at which it has ended, which is past {@code to} if dead loops follow. */
    int lower(int from, int to) {
        int pc = from;
        while (pc < to) {
            if (lowering.cutsAt(pc, from, to)) {
                leaveUntil(pc, to);
                return to;
            }
            lowering.budget.takeRows(1);
            pc = lowerRow(pc);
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
            all.add(new Op.Guard(new Entry(next.pc(), next.offset(), next.reach(), Facts.NONE)));
            all.addAll(ops.subList(next.index(), end));
        }
        return all;
    }

    private int lowerRow(int pc) {
        switch (commands.at(pc)) {
            case RIGHT -> move(pc, commands.repeats(pc));
            case LEFT -> move(pc, -commands.repeats(pc));
            case INCREMENT -> add(pc, commands.repeats(pc));
            case DECREMENT -> add(pc, -commands.repeats(pc));
            case OUTPUT -> add(new Op.Output(new Site(pc, offset)));
            case INPUT -> {
                countChange(pc);
                add(new Op.Input(new Site(pc, offset)));
            }
            case OPEN -> {
                int compiledUpTo = lowering.focus.endOfEarlierCode(pc);
                if (compiledUpTo > pc) {
                    leaveUntil(pc, compiledUpTo);
                    return compiledUpTo;
                }
                // A loop ends on a 0, so loops right after it never run.
                int next = lowering.skipLoops(pc);
                flush();
                loop(pc, next);
                return next;
            }
            case CLOSE -> {
                // This loop began before a cut, so its next pass belongs to other code.
                int next = lowering.skipLoops(pc + 1);
                add(new Op.Expect(offset, 0, true, new Site(pc, offset)));
                startUnrelatedRegion(next);
                return next;
            }
            case FORK, DUMP, END -> leaveUntil(pc, pc + 1);
        }
        return commands.nextRow(pc);
    }

    private void move(int pc, int distance) {
        if (Math.abs((long) offset + distance) > Reach.MAX_OFFSET) {
            leaveUntil(pc, commands.nextRow(pc));
        } else if (lowering.feedback.meetsEdge(pc)) {
            Dialect dialect = commands.dialect();
            long shortest = dialect.tapeEdge() == TapeEdge.WRAP ? distance % dialect.tapeSize() : distance;
            // Whole rounds of a ring are left out, but not the direction.
            add(new Op.BoundedMove((int) (shortest == 0 ? Integer.signum(distance) * dialect.tapeSize() : shortest),
                    new Site(pc, offset)));
            startUnrelatedRegion(commands.nextRow(pc));
        } else {
            offset += distance;
            reach = reach.including(offset);
        }
    }

    private void add(int pc, int amount) {
        countChange(pc);
        if (lowering.wraps) {
            additions.add(Assign.add(offset, Polynomial.of(amount)));
            if (additions.size() == MAX_ADDITIONS) {
                flush();
            }
        } else {
            add(new Op.BoundedAdd(offset, amount, null, new Site(pc, offset)));
        }
    }

    private void loop(int open, int next) {
        FlatLoop flat = FlatLoop.at(commands, open);
        if (flat != null && flat.isAddressable() && !lowering.feedback.meetsEdgeInside(open)) {
            flatLoop(flat, open, next);
        } else if (lowering.takes(open, depth)) {
            Sequence body = new Sequence(lowering, open + 1, offset, depth + 1);
            body.lower(open + 1, commands.partner(open));
            loop(open, next, body);
        } else if (!completesConditional(open, next, null)) {
            add(new Op.If(offset, List.of(detour(open, next, offset))));
        }
    }

    private void loop(int open, int next, Sequence body) {
        boolean oneRegion = body.endedRegions.isEmpty() && !lowering.feedback.isNearEdge(open);
        Entry head = new Entry(open, offset, body.reach, Facts.NONE);
        if (oneRegion && body.offset == offset) {
            reach = reach.hull(body.reach);
            add(new Op.Loop(head, new Block(body.pass(open).ops())));
            return;
        }
        boolean mayBeBranch =
                oneRegion && !lowering.focus.hasRepeated(open) && !lowering.feedback.wasMispredicted(open);
        if (mayBeBranch && completesConditional(open, next, body)) {
            return;
        }
        List<Op> pass = body.guarded();
        countAfterGuard(chargesOfPass(open), pass);
        if (body.offset != offset) {
            pass.add(new Op.Move(body.offset - offset));
        }
        add(new Op.Loop(head, new Block(pass)));
        if (mayBeBranch && !PointerConditional.walksToMark(commands, open)) {
            candidates.add(new Candidate(new PointerConditional(open, commands.partner(open), offset, body.pass(open)),
                    ops.size() - 1, next));
            startRegion(next);
        } else {
            startUnrelatedRegion(next);
        }
    }

    /** Joins a loop and the last candidate, if they look like a conditional. A loop that is left out has no body. */
    private boolean completesConditional(int open, int next, @Nullable Sequence body) {
        Candidate candidate = candidates.isEmpty() ? null : candidates.getLast();
        if (candidate == null || open - candidate.nextPc() > PointerConditional.MAX_COMMANDS_BETWEEN) {
            return false;
        }
        PointerConditional first = candidate.first();
        Stretch between = new Stretch(new ArrayList<>(ops.subList(region.index(), ops.size())), reach, offset);
        int end = offset + first.shift();
        Stretch second = body != null ? body.pass(open)
                : new Stretch(List.of(detour(open, next, end)), Reach.of(end), end);
        if (!first.pairsWith(between, second)) {
            return false;
        }
        Sequence shifted = new Sequence(lowering, candidate.nextPc(), region.offset() + first.shift(), depth + 1);
        shifted.lower(candidate.nextPc(), open);
        if (!shifted.endedRegions.isEmpty() || shifted.offset != end) {
            return false;
        }
        candidates.removeLast();
        ops.subList(candidate.index(), ops.size()).clear();
        ops.add(first.join(between, shifted.stretch(), open, commands.partner(open), second));
        region = endedRegions.removeLast();
        reach = region.reach().hull(first.reach()).hull(reach).hull(shifted.reach).hull(second.reach());
        offset = end;
        return true;
    }

    private Op detour(int open, int next, int end) {
        return new Op.Detour(new Site(open, offset), new Entry(next, end, Reach.of(end), Facts.NONE.with(end, 0)));
    }

    private void flatLoop(FlatLoop flat, int open, int next) {
        // Where cells do not wrap, each has a way out besides its addition.
        lowering.budget.takeRows(lowering.wraps ? flat.cells() : 2 * flat.cells());
        lowering.focus.taken(open);
        Reach cells = flat.reach().shifted(offset);
        if (lowering.feedback.isNearEdge(open)) {
            // It leaves at its own entry: the stepper would come straight back there from any earlier command.
            Entry inside = new Entry(open + 1, offset, cells, Facts.NONE).owing(chargesOfPass(open));
            List<Op> solved = flat.toOps(siteAfter(inside), lowering.metering);
            solved.addFirst(new Op.Guard(inside));
            add(new Op.If(offset, solved));
            startUnrelatedRegion(next);
        } else {
            ops.addAll(flat.toOps(new Site(open, offset), lowering.metering));
            reach = reach.hull(cells);
        }
    }

    /** This body, as a pass through the loop that opens at a command. */
    private Stretch pass(int open) {
        Charges charges = chargesOfPass(open);
        if (charges.isEmpty()) {
            return stretch();
        }
        List<Op> counted = new ArrayList<>(ops);
        counted.addFirst(new Op.Count(charges, new Site(open, startOffset)));
        return new Stretch(counted, reach, offset);
    }

    private Charges chargesOfPass(int open) {
        return Charges.ofPass(commands, open, lowering.metering);
    }

    /** A body's first guard stays first, so its entry lies between the start of the pass and the payment. */
    private static void countAfterGuard(Charges charges, List<Op> pass) {
        if (!charges.isEmpty() && pass.getFirst() instanceof Op.Guard guard) {
            Entry entry = guard.entry().owing(charges);
            pass.set(0, new Op.Guard(entry));
            pass.add(1, new Op.Count(charges, siteAfter(entry)));
        }
    }

    private static Site siteAfter(Entry entry) {
        return new Site(entry.pc(), entry.offset()).with(Balance.owing(entry.owed()));
    }

    private void countChange(int pc) {
        Charges charges = Charges.ofChange(offset, lowering.metering);
        if (!charges.isEmpty()) {
            add(new Op.Count(charges, new Site(pc, offset)));
        }
    }

    /** Leaves some commands to the stepper. */
    private void leaveUntil(int pc, int next) {
        add(new Op.Exit(new Site(pc, offset)));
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
        reach = Reach.of(offset);
        region = new Region(ops.size(), pc, offset, reach);
    }

    private Region endedRegion() {
        return new Region(region.index(), region.pc(), region.offset(), reach);
    }

    private Stretch stretch() {
        return new Stretch(ops, reach, offset);
    }
}
