package org.bfork.ir.passes;

import java.util.List;
import java.util.Objects;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Effects;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.StridedLoop;
import org.bfork.machine.Metering;
import org.jspecify.annotations.Nullable;

/**
 * Checks the IR after a pass. Machine code checks no address itself, so its memory safety rests on the main rule here:
 * <b>every access to a cell lies within a guard that holds there</b>, by whichever way a thread has come.
 *
 * <p>The verifier follows which cells are proved to be in the window. A guard widens that range, a move shifts it, and
 * a join or an entry narrows it. So {@code guard [0]..[1]; move 1; [1] += 1} is refused. It also checks the shapes that
 * later passes and the back ends take for granted.
 */
final class Verifier implements Effects {
    private final Pass pass;
    private final int mostPromoted;
    /** Before guards are trimmed, only their own entries list all that the code needs. */
    private final boolean isTrimmed;
    /** Null where the code is reached only through an entry. */
    private @Nullable CellRange proved;
    private @Nullable Op current;
    private boolean isInPromotingLoop;

    private Verifier(Pass pass, Metering metering) {
        this.pass = pass;
        this.mostPromoted = RegisterPromotion.registersFor(metering);
        this.isTrimmed = pass.compareTo(Pass.GUARD_TRIMMING) >= 0;
    }

    /** Throws {@link IllegalStateException} at the first fault. */
    static void verify(List<Op> routines, Pass after, Metering metering) {
        Verifier verifier = new Verifier(after, metering);
        verifier.checkAll(routines);
        verifier.require(verifier.proved == null, "the last routine has no exit");
    }

    @Override
    public void reads(int cell) {
        if (proved == null || !proved.contains(cell)) {
            throw fault("cell " + cell + " is not known to be in the window");
        }
    }

    @Override
    public void writes(int cell) {
        reads(cell);
    }

    @Override
    public void checksWindow(CellRange cells) {
        proved = proved == null || !isTrimmed ? cells : proved.hull(cells);
    }

    @Override
    public void movesBy(int distance) {
        proved = Objects.requireNonNull(proved).shifted(-distance);
    }

    @Override
    public void movesUnknown(int cell, int direction) {
        CellRange before = Objects.requireNonNull(proved);
        proved = new CellRange(direction > 0 ? before.low() : cell, direction < 0 ? before.high() : cell);
    }

    @Override
    public void mayExit(SideExit sideExit) {
        if (proved != null) {
            sideExit.declare(this);
        }
    }

    @Override
    public void alwaysExits() {
        proved = null;
    }

    @Override
    public void entersAt(OsrEntry entry) {
        if (isTrimmed || current instanceof Op.BoundsGuard) {
            proved = Objects.requireNonNull(proved).common(entry.range());
        }
        reads(entry.offset());
        assigns(entry.compensation());
    }

    private void checkAll(List<Op> ops) {
        for (Op op : ops) {
            current = op;
            require(proved != null || op instanceof Op.BoundsGuard || op instanceof Op.Exit, "it cannot be reached");
            checkShape(op);
            switch (op) {
                case Op.Loop loop -> checkLoop(loop);
                case Op.Skip skip when skip.range() != null -> {
                    CellRange outside = Objects.requireNonNull(proved);
                    proved = outside.hull(Objects.requireNonNull(skip.range()));
                    op.declare(this);
                    proved = outside;
                }
                default -> {
                    op.declare(this);
                    checkArms(op.bodies());
                }
            }
        }
    }

    private void checkShape(Op op) {
        switch (op) {
            case Op.BoundsGuard guard -> require(proved == null
                    || ((guard.checksLow() || guard.range().low() >= proved.low())
                            && (guard.checksHigh() || guard.range().high() <= proved.high())),
                    "an end is neither checked nor proved");
            case Op.Update update -> require(!update.assigns().isEmpty(), "it assigns nothing");
            case Op.Skip skip -> require(!skip.distances().isEmpty(), "it has no trip count");
            case Op.Scan scan -> require(scan.stride() != 0, "it does not move");
            case Op.Switch _ -> require(new Block(List.of(op)).isStationary(), "a case is not stationary");
            case Op.If conditional -> require(conditional.speculated() == SideExit.NO_LOOP
                    || (!conditional.otherwise().isEmpty()
                            && conditional.otherwise().ops().getLast() instanceof Op.ValueGuard),
                    "its speculation does not end with a guard");
            default -> { }
        }
    }

    private void checkArms(List<Block> arms) {
        CellRange before = proved;
        CellRange joined = before;
        for (Block arm : arms) {
            proved = before;
            checkAll(arm.ops());
            joined = join(joined);
        }
        proved = joined;
    }

    private void checkLoop(Op.Loop loop) {
        Block body = loop.body();
        Op.BoundsGuard backEdgeGuard = loop.backEdgeGuard();
        loop.declare(this);
        CellRange atHead = Objects.requireNonNull(proved);
        require((backEdgeGuard != null) == (isTrimmed && !body.isStationary()), "its back edge has the wrong guard");
        List<Op> rest = body.ops();
        if (!body.isStationary()) {
            if (!(rest.getFirst() instanceof Op.BoundsGuard first)) {
                throw fault("it moves, and does not open with a guard");
            }
            checkAll(rest.subList(0, 1));
            // Later iterations know only what the back edge's guard checks.
            proved = Objects.requireNonNull(proved).common((backEdgeGuard == null ? first : backEdgeGuard).range());
            rest = rest.subList(1, rest.size());
        }
        boolean wasInPromotingLoop = isInPromotingLoop;
        checkPromoted(loop);
        checkAll(rest);
        isInPromotingLoop = wasInPromotingLoop;
        current = loop;
        if (proved != null) {
            reads(loop.offset());
            require(!body.isStationary() || (proved.contains(atHead.low()) && proved.contains(atHead.high())),
                    "an entry inside leaves out cells that the next iteration needs");
            if (backEdgeGuard != null) {
                checkShape(backEdgeGuard);
            }
        }
        proved = join(atHead);
    }

    private void checkPromoted(Op.Loop loop) {
        if (!loop.promoted().isEmpty()) {
            current = loop;
            require(!isInPromotingLoop && loop.promoted().size() <= mostPromoted, "it has too few registers");
            require(loop.body().isStationary() || StridedLoop.of(loop) != null, "it moves under its registers");
            loop.promoted().forEach(this::reads);
            isInPromotingLoop = true;
        }
    }

    private @Nullable CellRange join(@Nullable CellRange otherWay) {
        return proved == null ? otherWay : otherWay == null ? proved : proved.common(otherWay);
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw fault(otherwise);
        }
    }

    private IllegalStateException fault(String what) {
        return new IllegalStateException("after the pass " + pass.word() + ", at "
                + (current == null ? "the start" : current.getClass().getSimpleName()) + ": " + what);
    }
}
