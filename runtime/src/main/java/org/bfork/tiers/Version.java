package org.bfork.tiers;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.bfork.engine.Code;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Feedback;
import org.bfork.ir.passes.Span;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Code that grows piece by piece: first what was hot when the version was begun, and then the loops that have become
 * hot since. Each piece has a budget of its own, so the compiler's memory does not grow with the program. What the
 * finished pieces keep does, up to a multiple of the source's size.
 *
 * <p>One thread at a time makes a piece, with the version as its scope. Any thread may ask what it needs, or abandon
 * it.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Only the thread that makes a piece changes the counts.
final class Version implements CompileScope {
    /** A whole version covers about so many rows at most, as most of a longer program never runs. */
    static final int WHOLE_ROWS = 1 << 17;

    /** Hot code comes in pieces so small that their operations are mostly garbage by the next collection. */
    private static final int HOT_PIECE_ROWS = 1 << 14;
    /** A piece begins no routine after so many rows, so that few are cut. */
    private static final int ENOUGH_ROWS = HOT_PIECE_ROWS / 2;
    private static final long FIRST_BYTES = 24 << 20;
    private static final long BYTES_PER_COMMAND = 16;
    /** The next version may take as much again, while this one is in use. */
    private static final int SHARE_OF_HEAP = 6;

    final EntryIndex entries;

    private final Commands commands;
    private final LoopProfile profile;
    private final RunFeedback feedback;
    private final boolean whole;
    private final int pieceRows;
    private final long maxBytes;
    private final int findingsSeen;
    private final HotSpans spans;
    /** By row. */
    private final BitSet coldLoops = new BitSet();
    private IntStream.Builder loopsOfPiece = IntStream.builder();
    private long bytes;
    private int rows;
    private volatile CompileBudget budget;
    private volatile int pieces;
    private volatile int hotLoopsSeen;
    private volatile boolean hasLeftOvers;
    private volatile boolean hasGrownLate;
    private volatile boolean exitsToCompiledLoops;
    private volatile boolean full;
    private volatile boolean abandoned;

    /** A whole version takes the program from its start, hot or not. */
    Version(Commands commands, LoopProfile profile, RunFeedback feedback, boolean whole, int pieceRows) {
        this.commands = commands;
        this.profile = profile;
        this.feedback = feedback;
        this.whole = whole;
        this.pieceRows = CompileBudget.fitting(whole ? pieceRows : Math.min(pieceRows, HOT_PIECE_ROWS));
        this.findingsSeen = feedback.findings();
        this.maxBytes = Math.min(FIRST_BYTES + BYTES_PER_COMMAND * commands.size(),
                Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
        this.spans = new HotSpans(commands);
        this.entries = new EntryIndex(commands);
        this.budget = new CompileBudget(this.pieceRows);
    }

    boolean isWhole() {
        return whole;
    }

    int pieces() {
        return pieces;
    }

    /** Whether another piece would take more of what the last one was offered. */
    boolean hasLeftOvers() {
        return hasLeftOvers && !full;
    }

    /** Whether there is hot code for another piece, and room. */
    boolean mayGrow() {
        return !whole && !full && !abandoned && (hasLeftOvers || isBehind());
    }

    /** Whether a new version would be better than any that this one can grow into. */
    boolean isWorthReplacing() {
        // A loop that has become hot late repeats the code of the loops inside it, which takes room.
        boolean cannotCatchUp = (whole || abandoned || (full && hasGrownLate)) && isBehind();
        return cannotCatchUp || (abandoned && hasLeftOvers) || exitsToCompiledLoops
                || feedback.findings() > findingsSeen;
    }

    /**
     * Makes one more piece.
     *
     * @throws java.util.concurrent.CancellationException if the version is abandoned
     */
    void addPiece(Pipeline pipeline) {
        if (!whole && !hasLeftOvers) {
            hasGrownLate = pieces > 0;
            int[] hotLoops = profile.hotLoopsFrom(hotLoopsSeen);
            hotLoopsSeen += hotLoops.length;
            spans.offer(hotLoops);
        }
        hasLeftOvers = true;
        Code code = pipeline.run(this, budget);
        entries.add(code);
        loopsOfPiece.build().forEach(entries::addLoop);
        loopsOfPiece = IntStream.builder();
        bytes += code.bytes();
        pieces++;
        rows += budget.rowsTaken();
        full = bytes >= maxBytes || (whole && rows >= WHOLE_ROWS);
        hasLeftOvers = !spans.isEmpty();
        renewBudget();
    }

    /** Ends the piece in progress, and with it the version's growth. The pieces so far stay in use. */
    synchronized void abandon() {
        abandoned = true;
        budget.cancel();
    }

    @Override
    public boolean takesStart() {
        return whole && pieces == 0;
    }

    @Override
    public @Nullable Span next() {
        return budget.rowsTaken() < ENOUGH_ROWS ? spans.next() : null;
    }

    @Override
    public void putOff(Span span) {
        spans.putOff(span);
    }

    @Override
    public void taken(int loop) {
        spans.take(loop);
        loopsOfPiece.add(loop);
        if (coldLoops.get(commands.rowOf(loop))) {
            exitsToCompiledLoops = true;
        }
    }

    @Override
    public int endOfEarlierCode(int loop) {
        int end = spans.endOfTakenSpan(loop);
        if (end > loop) {
            exitsToCompiledLoops = true;
        }
        return end;
    }

    @Override
    public boolean includes(int loop) {
        boolean hot = whole || profile.isWarm(loop) || spans.liesBetweenHotLoops(loop);
        if (!hot) {
            coldLoops.set(commands.rowOf(loop));
        }
        return hot;
    }

    @Override
    public boolean hasRepeated(int loop) {
        return profile.hasRepeated(loop);
    }

    @Override
    public Feedback feedback() {
        return feedback;
    }

    /** Whether a loop has become hot that no piece has been offered. */
    private boolean isBehind() {
        return profile.hotLoopCount() > hotLoopsSeen;
    }

    private synchronized void renewBudget() {
        if (!abandoned) {
            budget = new CompileBudget(pieceRows);
        }
    }
}
