package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.CellWidth;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * Speeds up loops that branch, and yet do the same for many passes in a row: division, comparison and their kin,
 * which count cells down together until one runs out. It follows each path through a body, and gives the loop an
 * {@link Op.Skip} for the first path that {@link Steadiness} accepts. If that path and another make up a round that
 * repeats too, a second skip divides.
 */
final class SkipAhead {
    private static final int MAX_BODY = 48;
    private static final int MAX_BRANCHES = 24;

    /** What is left to do on a path. A null operation stands for a test that must find 0, at {@code offset}. */
    private record Rest(@Nullable Op op, int offset, @Nullable Rest next) { }

    private final CellWidth width;
    private final boolean wraps;
    private final CompileBudget budget;
    private int branchesLeft;

    private SkipAhead(Dialect dialect, CompileBudget budget) {
        this.budget = budget;
        this.width = CellWidth.of(dialect);
        this.wraps = dialect.cellOverflow() == CellOverflow.WRAP;
    }

    static List<Op> apply(List<Op> routines, Dialect dialect, CompileBudget budget) {
        SkipAhead pass = new SkipAhead(dialect, budget);
        // Margins are worked out in 64 bits, which products of wider cells could overflow.
        return pass.wraps || dialect.cellBits() <= Short.SIZE ? pass.rewriteAll(routines) : routines;
    }

    private List<Op> rewriteAll(List<Op> ops) {
        List<Op> result = new ArrayList<>(ops.size() + 1);
        for (Op op : ops) {
            if (op instanceof Op.If conditional && conditional.body().loops()) {
                result.add(new Op.If(conditional.offset(), new Block(rewriteAll(conditional.body().ops()))));
            } else {
                result.add(op instanceof Op.Loop loop ? rewrite(loop) : op);
            }
        }
        return result;
    }

    private Op.Loop rewrite(Op.Loop loop) {
        List<Op> body = rewriteAll(loop.body().ops());
        if (loop.body().size() <= MAX_BODY && mayStay(loop.body())) {
            List<Op> skips = skipsFor(loop);
            if (budget.grow(new Block(skips).weight())) {
                body.addAll(!body.isEmpty() && body.getFirst() instanceof Op.Guard ? 1 : 0, skips);
            }
        }
        return new Op.Loop(loop.head(), new Block(body));
    }

    private List<Op> skipsFor(Op.Loop loop) {
        Steadiness passes = search(loop, new Pass(width, wraps, loop.offset(), budget));
        if (passes == null) {
            return List.of();
        }
        Steadiness rounds = wraps && passes.overwritesNothing() ? searchRounds(loop, passes.skip()) : null;
        return rounds == null ? List.of(passes.skip()) : List.of(rounds.skip(), passes.skip());
    }

    /** A round is as many steady passes as it takes a second cell to run out, and the pass that refills that cell. */
    private @Nullable Steadiness searchRounds(Op.Loop loop, Op.Skip passes) {
        List<Polynomial> distances = passes.distances();
        Pass round = new Pass(width, wraps, loop.offset(), budget);
        boolean possible = distances.size() == 2 && distances.getFirst().sameAs(Polynomial.cell(loop.offset()))
                && round.repeat(passes, distances.getLast());
        return possible ? search(loop, round) : null;
    }

    private @Nullable Steadiness search(Op.Loop loop, Pass start) {
        branchesLeft = MAX_BRANCHES;
        return follow(before(loop.body(), null), start);
    }

    /** A body without branches that ends in a move is not worth following. */
    private static boolean mayStay(Block body) {
        return body.stays() || body.loops() || body.size() > body.ops().size();
    }

    private @Nullable Steadiness follow(@Nullable Rest todo, Pass path) {
        if (todo == null) {
            return Steadiness.of(path);
        }
        Rest rest = todo.next();
        return switch (todo.op()) {
            case null -> path.assume(todo.offset(), false) ? follow(rest, path) : null;
            case Op.Update update -> path.update(update.assigns()) ? follow(rest, path) : null;
            case Op.BoundedAdd add -> path.add(add) ? follow(rest, path) : null;
            case Op.Move move -> follow(rest, path.move(move.distance()));
            case Op.Guard guard -> follow(rest, path.touch(guard.reach()));
            case Op.If conditional -> branch(conditional.offset(), before(conditional.body(), rest), rest, path);
            // An inner loop is followed for one pass at most.
            case Op.Loop loop ->
                    branch(loop.offset(), before(loop.body(), new Rest(null, loop.offset(), rest)), rest, path);
            case Op.Scan scan -> {
                int offset = scan.site().offset();
                Rest oneStep = new Rest(new Op.Move(scan.stride()), 0, new Rest(null, offset, rest));
                yield scan.sought() == 0 ? branch(offset, oneStep, rest, path) : null;
            }
            case Op.Output _, Op.Input _, Op.Exit _, Op.Skip _ -> null;
        };
    }

    private @Nullable Steadiness branch(int offset, @Nullable Rest ifNonzero, @Nullable Rest ifZero, Pass path) {
        if (--branchesLeft < 0 || !budget.spend(MAX_BODY)) {
            return null;
        }
        Pass taken = new Pass(path);
        Steadiness found = taken.assume(offset, true) ? follow(ifNonzero, taken) : null;
        return found == null && path.assume(offset, false) ? follow(ifZero, path) : found;
    }

    private static @Nullable Rest before(Block block, @Nullable Rest rest) {
        Rest all = rest;
        for (int i = block.ops().size() - 1; i >= 0; i--) {
            all = new Rest(block.ops().get(i), 0, all);
        }
        return all;
    }
}
