package org.bfork.tiers;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.bfork.ir.passes.Span;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * The hot code that a version has yet to compile. Hot loops that follow each other closely make one span with the code
 * between them, which is likely to run often too, long before the loop around them all is found hot. One thread uses
 * it at a time.
 */
final class HotSpans {
    private static final int MAX_GAP_ROWS = 1 << 10;
    private static final int MAX_SPAN_ROWS = 1 << 13;
    /** A span of so many loops takes longer to run than to enter, so the loop around it need not repeat its code. */
    private static final int LOOPS_OF_LONG_SPAN = 32;

    private final Commands commands;
    /** Both by row. */
    private final BitSet taken = new BitSet();
    private final BitSet gaps = new BitSet();
    private final Queue<Span> putOff = new ArrayDeque<>();
    /** From the start of each to its end. */
    private final Map<Integer, Integer> longSpans = new HashMap<>();
    private int[] loops = {};
    private int next;
    private @Nullable Span latest;

    HotSpans(Commands commands) {
        this.commands = commands;
    }

    /** Once it is empty: takes hot loops, in the order of the program. */
    void offer(int[] hotLoops) {
        loops = hotLoops;
        next = 0;
    }

    void putOff(Span span) {
        putOff.add(span);
        // A span that has been cut is left and entered on each iteration anyway.
        if (latest != null && latest.to() == span.to()) {
            longSpans.put(latest.from(), latest.to());
        }
    }

    void take(int loop) {
        taken.set(commands.rowOf(loop));
    }

    boolean isEmpty() {
        return putOff.isEmpty() && next == loops.length;
    }

    @Nullable Span next() {
        while (putOff.isEmpty() && next < loops.length) {
            int loop = loops[next++];
            if (isWaiting(loop)) {
                latest = withNeighbours(loop);
                return latest;
            }
        }
        return putOff.poll();
    }

    boolean liesBetweenHotLoops(int loop) {
        return gaps.get(commands.rowOf(loop));
    }

    /** The end of the long span that starts at a loop, if that has been taken; or else the loop's own start. */
    int endOfTakenSpan(int loop) {
        return taken.get(commands.rowOf(loop)) ? longSpans.getOrDefault(loop, loop) : loop;
    }

    private Span withNeighbours(int first) {
        int end = commands.partner(first) + 1;
        int lastRow = commands.rowOf(end) + MAX_SPAN_ROWS;
        int count = 1;
        int pc = end;
        while (commands.rowOf(pc) <= Math.min(commands.rowOf(end) + MAX_GAP_ROWS, lastRow) && pc < commands.size()
                && commands.at(pc) != Command.CLOSE) {
            boolean isLoop = commands.at(pc) == Command.OPEN;
            int after = isLoop ? commands.partner(pc) + 1 : commands.nextRow(pc);
            if (isLoop && isWaiting(pc)) {
                gaps.set(commands.rowOf(end), commands.rowOf(pc));
                end = after;
                count++;
            }
            pc = after;
        }
        if (count >= LOOPS_OF_LONG_SPAN) {
            longSpans.put(first, end);
        }
        return new Span(first, end);
    }

    private boolean isWaiting(int loop) {
        return !taken.get(commands.rowOf(loop)) && Arrays.binarySearch(loops, loop) >= 0;
    }
}
