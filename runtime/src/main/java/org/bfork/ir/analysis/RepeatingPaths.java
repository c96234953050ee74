package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * Executes a loop's body symbolically, path by path, and makes a skip for each path that {@link Induction} finds to
 * repeat.
 *
 * <p>Two more skips can come of the first such path. In a division, it repeats until the divisor's copy runs out, and
 * one other iteration refills that. Together they are a <em>round</em>, which repeats too. And
 * {@link MultiCellCounters} looks for rounds between the carries of a wide number.
 */
public final class RepeatingPaths {
    private static final int MAX_BODY = 48;
    private static final int MAX_BRANCHES = 32;
    /** Each is tried on every iteration that is not skipped. */
    private static final int MAX_PATHS = 3;

    /** What is left to do on a path. A null operation stands for a test that must find 0, at {@code offset}. */
    private record Rest(@Nullable Op op, int offset, @Nullable Rest next) { }

    private final CellWidth width;
    private final boolean wraps;
    private final CompileBudget budget;
    private List<Induction> found = List.of();
    private int wanted;
    private int branchesLeft;

    public RepeatingPaths(Dialect dialect, CompileBudget budget) {
        this.budget = budget;
        this.width = CellWidth.of(dialect);
        this.wraps = dialect.cellOverflow() == CellOverflow.WRAP;
    }

    /** The skips that belong at the start of a loop's body, in their order. */
    public List<Op> skipsFor(Op.Loop loop) {
        List<Induction> paths = loop.body().size() <= MAX_BODY && mayEndWhereItBegan(loop.body())
                ? search(loop, start(loop, null), MAX_PATHS) : List.of();
        if (paths.isEmpty()) {
            return List.of();
        }
        if (paths.getFirst().hasDecidedNeedlessly()) {
            // A condition on a cell that the iterations leave alone may go either way, so one skip serves for both.
            List<Induction> wider = search(loop, start(loop, paths.getFirst().state()), MAX_PATHS);
            paths = wider.isEmpty() ? paths : wider;
        }
        List<Induction> all = new ArrayList<>(searchRounds(loop, paths.getFirst()));
        all.addAll(paths);
        List<Op> skips = new ArrayList<>();
        Op.Skip turns = wraps ? MultiCellCounters.of(loop, paths.getFirst().skip(), width, budget) : null;
        if (turns != null) {
            skips.add(turns);
        }
        for (Induction path : all) {
            skips.add(path.skip());
        }
        return skips;
    }

    private LoopPath start(Op.Loop loop, @Nullable SymbolicState ofRepeatingIteration) {
        return new LoopPath(width, wraps, loop, ofRepeatingIteration, budget);
    }

    /**
     * A round is as many repeats of a path as it takes a second cell to run out, and the iteration that refills that
     * cell.
     */
    private List<Induction> searchRounds(Op.Loop loop, Induction iterations) {
        List<Polynomial> distances = iterations.skip().distances();
        LoopPath round = start(loop, null);
        boolean possible = wraps && iterations.overwritesNothing() && distances.size() == 2
                && distances.getFirst().sameAs(Polynomial.cell(loop.offset()))
                && round.repeat(iterations.skip(), distances.getLast());
        return possible ? search(loop, round, 1) : List.of();
    }

    private List<Induction> search(Op.Loop loop, LoopPath start, int most) {
        found = new ArrayList<>();
        wanted = most;
        branchesLeft = MAX_BRANCHES;
        follow(before(loop.body(), null), start);
        return found;
    }

    /** A body without branches that ends in a move is not worth following. */
    private static boolean mayEndWhereItBegan(Block body) {
        return body.isStationary() || body.hasLoops() || body.size() > body.ops().size();
    }

    private void follow(@Nullable Rest todo, LoopPath path) {
        if (todo == null) {
            Induction induction = Induction.of(path);
            if (induction != null) {
                found.add(induction);
            }
            return;
        }
        Rest rest = todo.next();
        switch (todo.op()) {
            case null -> followIf(path.assume(path.test(todo.offset()), false), rest, path);
            case Op.Update update -> update(update.assigns(), rest, path);
            case Op.BoundedAdd add -> followIf(path.add(add), rest, path);
            case Op.Count count -> followIf(path.count(count.charges()), rest, path);
            case Op.Move move -> follow(rest, path.move(move.distance()));
            case Op.BoundsGuard guard -> follow(rest, path.touch(guard.range()));
            case Op.ValueGuard guard -> followIf(path.guard(guard), rest, path);
            case Op.If conditional -> branch(path.test(conditional.offset()), before(conditional.body(), rest),
                    before(conditional.otherwise(), rest), path);
            // An inner loop is followed for one iteration at most.
            case Op.Loop loop -> branch(path.test(loop.offset()),
                    before(loop.body(), new Rest(null, loop.offset(), rest)), rest, path);
            case Op.Scan scan when scan.sought() == 0 -> {
                int offset = scan.sideExit().offset();
                Rest oneStep = new Rest(new Op.Move(scan.stride()), 0, new Rest(null, offset, rest));
                Charges iteration = scan.sideExit().correction().owed();
                branch(path.test(offset), iteration.isEmpty() ? oneStep
                        : new Rest(new Op.Count(iteration, scan.sideExit()), 0, oneStep), rest, path);
            }
            case Op.Scan _, Op.Output _, Op.Input _, Op.Exit _, Op.ColdLoop _, Op.Skip _, Op.Switch _,
                    Op.BoundedMove _ -> { }
        }
    }

    private void followIf(boolean possible, @Nullable Rest rest, LoopPath path) {
        if (possible) {
            follow(rest, path);
        }
    }

    /** A condition in a value is a branch like any other. */
    private void update(List<Assign> assigns, @Nullable Rest rest, LoopPath path) {
        for (int i = 0; i < assigns.size(); i++) {
            Polynomial undecided = path.undecidedIn(assigns.get(i).value());
            if (undecided != null) {
                Rest again = new Rest(new Op.Update(assigns.subList(i, assigns.size())), 0, rest);
                branch(undecided, again, again, path);
                return;
            }
            if (!path.assign(assigns.get(i))) {
                return;
            }
        }
        follow(rest, path);
    }

    private void branch(Polynomial test, @Nullable Rest ifNonzero, @Nullable Rest ifZero, LoopPath path) {
        if (--branchesLeft < 0 || !budget.spend(MAX_BODY)) {
            return;
        }
        LoopPath taken = new LoopPath(path);
        followIf(taken.assume(test, true), ifNonzero, taken);
        followIf(found.size() < wanted && mayStayZero(test, path) && path.assume(test, false), ifZero, path);
    }

    /** Spares following a path on which a cell is 0 that every iteration steps, unless a whole round is followed. */
    private static boolean mayStayZero(Polynomial test, LoopPath path) {
        Block body = path.loop.body();
        if (!test.isCellPlusConstant() || !path.period.isConstant() || !body.isStationary()) {
            return true;
        }
        int cell = test.term(0).cell(0);
        boolean stepped = false;
        for (Op op : body.ops()) {
            if (op instanceof Op.Update update) {
                for (Assign assign : update.assigns()) {
                    if (assign.offset() == cell && (stepped || !assign.isByConstant() || assign.value().isConstant())) {
                        return true;
                    }
                    stepped |= assign.offset() == cell;
                }
            } else if (!(op instanceof Op.ValueGuard || op instanceof Op.Count)) {
                return true;
            }
        }
        return !stepped;
    }

    private static @Nullable Rest before(Block block, @Nullable Rest rest) {
        Rest all = rest;
        for (int i = block.ops().size() - 1; i >= 0; i--) {
            all = new Rest(block.ops().get(i), 0, all);
        }
        return all;
    }
}
