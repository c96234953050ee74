package org.bfork.tiers;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Site;
import org.bfork.ir.passes.Focus;
import org.bfork.syntax.Commands;

/**
 * The code that one budget pays for: what was hot when the version was begun, and then, piece by piece, the loops that
 * have become hot since. As a focus it serves one compilation at a time.
 */
final class Version implements Focus {
    /** Each piece takes a page of memory and a thread, however small it is. */
    private static final int ROWS_PER_PIECE = 32;

    final EntryIndex entries;
    final CompileBudget budget;

    private final Commands commands;
    private final Heat heat;
    private final boolean whole;
    /** By row. */
    private final BitSet taken = new BitSet();
    private final AtomicInteger hotLoopsSeen = new AtomicInteger();
    private final AtomicInteger pieces = new AtomicInteger();
    private int[] hotLoops = {};
    private int next;

    /** A whole version takes the program from its start, hot or not, as far as the budget goes. */
    Version(Commands commands, Heat heat, boolean whole) {
        this.commands = commands;
        this.heat = heat;
        this.whole = whole;
        this.entries = new EntryIndex(commands);
        this.budget = new CompileBudget(commands.size());
    }

    /** Whether a loop has become hot since the last piece was begun. */
    boolean isBehind() {
        return heat.hotLoopCount() > hotLoopsSeen.get();
    }

    /** Whether a thread has to pass through Java between some of its loops. */
    boolean isInPieces() {
        return pieces.get() > 1;
    }

    /** Makes the loops that have become hot the next to be offered. */
    void beginPiece() {
        hotLoops = whole ? hotLoops : heat.hotLoopsFrom(hotLoopsSeen.get());
        hotLoopsSeen.addAndGet(hotLoops.length);
        next = 0;
        pieces.incrementAndGet();
        budget.takeRows(ROWS_PER_PIECE);
    }

    @Override
    public boolean isWhole() {
        return whole;
    }

    @Override
    public int nextHotLoop() {
        while (next < hotLoops.length && taken.get(commands.rowOf(hotLoops[next]))) {
            next++;
        }
        return next < hotLoops.length ? hotLoops[next++] : Site.NO_LOOP;
    }

    @Override
    public void taken(int loop) {
        taken.set(commands.rowOf(loop));
    }

    @Override
    public boolean startsAtZero() {
        return heat.startsAtZero();
    }

    @Override
    public boolean isHot(int loop) {
        return whole || heat.isHot(loop);
    }

    @Override
    public boolean mayBeBranch(int loop) {
        return heat.mayBeBranch(loop);
    }

    @Override
    public boolean isNearEdge(int loop) {
        return heat.isNearEdge(loop);
    }
}
