package org.bfork.tiers;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * What has been seen of each loop, which says what to optimise, and how. Threads count without a lock: a lost
 * count only delays a decision.
 */
final class Heat {
    private static final int HOT_PASSES = 32;
    /** A pass through so many rows is worth a compilation by itself, and the compiler has a core of its own. */
    private static final int LONG_LOOP_ROWS = 1 << 12;
    private static final int HOT_PASSES_OF_LONG_LOOP = 3;
    private static final int EDGE_REFUSALS = 8;
    private static final int EDGE_MEETINGS = 32;
    private static final int MISPREDICTIONS = 4;
    private static final int REPEATS_OF_DROPPED = 8;

    private final Commands commands;
    private final boolean findsHotLoops;
    /** By row: a loop's passes at its {@code [}, its refusals at its {@code ]}, and a move's edges. */
    private final short[] counts;
    /** Likewise: its mispredictions at its {@code [}, and its repeats at its {@code ]}. */
    private final short[] surprises;
    private final AtomicInteger surpriseCount = new AtomicInteger();
    /** Those whose heat has yet to reach the loops inside them. */
    private final Queue<Integer> newLongLoops = new ConcurrentLinkedQueue<>();
    /** In the order in which they became hot. */
    private int[] hotLoops = new int[1];
    private volatile int hotLoopCount;
    private volatile boolean nonzeroStart;

    Heat(Commands commands, boolean findsHotLoops) {
        this.commands = commands;
        this.findsHotLoops = findsHotLoops;
        this.counts = new short[commands.rows()];
        this.surprises = new short[commands.rows()];
    }

    boolean findsHotLoops() {
        return findsHotLoops;
    }

    /** A pass begins, outside optimised code, through a loop that opens at this row. */
    void countPass(int row, int loop) {
        if (!findsHotLoops) {
            return;
        }
        if (reaches(HOT_PASSES, counts, row)) {
            // A flat loop by itself is solved sooner than code is entered, except at an edge.
            if (FlatLoop.at(commands, loop) == null || mostEdgesInside(row) > 0) {
                addHotLoop(loop);
            }
        } else if (counts[row] == HOT_PASSES_OF_LONG_LOOP && isLong(row) && hasRepeated(loop)) {
            counts[row] = HOT_PASSES;
            newLongLoops.add(row);
            addHotLoop(loop);
        }
    }

    /** A loop that has run in each pass of a long hot one is hot too. It is slow, so the compiler calls it. */
    void spreadInLongLoops() {
        for (Integer outer = newLongLoops.poll(); outer != null; outer = newLongLoops.poll()) {
            int end = closeOf(outer);
            int row = outer + 1;
            while (row < end) {
                if (commands.ofRow(row) != Command.OPEN) {
                    row++;
                } else if (counts[row] < HOT_PASSES_OF_LONG_LOOP - 1 || (counts[row] == HOT_PASSES && isLong(row))) {
                    row = closeOf(row);
                } else {
                    counts[row++] = HOT_PASSES;
                }
            }
        }
    }

    /**
     * The {@code ]} at this row leads to another pass. Only the first such counts, unless the loop is missing from the
     * code that was made of it.
     */
    void countRepeat(int row, int loop, boolean dropped) {
        if (!dropped) {
            reaches(1, surprises, row);
        } else if (reaches(REPEATS_OF_DROPPED, surprises, row)
                && (FlatLoop.at(commands, loop) == null || meetsEdgeInside(loop))) {
            surpriseCount.incrementAndGet();
        }
    }

    /** Cold code has come to a loop because optimised code would not let the thread in. */
    void countRefusal(int loop) {
        if (reaches(EDGE_REFUSALS, counts, commands.rowOf(commands.partner(loop)))) {
            surpriseCount.incrementAndGet();
        }
    }

    /** Optimised code has left because of a wrong guess about this loop. */
    void countMisprediction(int loop) {
        if (reaches(MISPREDICTIONS, surprises, commands.rowOf(loop))) {
            surpriseCount.incrementAndGet();
        }
    }

    /** The move at this row has been clamped, or has rolled over. */
    void countEdge(int row) {
        if (reaches(EDGE_MEETINGS, counts, row)) {
            surpriseCount.incrementAndGet();
        }
    }

    /** A thread stands at the first command, on a cell that is not 0. */
    void noteNonzeroStart() {
        if (!nonzeroStart && commands.at(0) == Command.OPEN) {
            nonzeroStart = true;
            surpriseCount.incrementAndGet();
        }
    }

    boolean startsAtZero() {
        return !nonzeroStart;
    }

    /** It grows whenever something is seen for which code should be made in another way. */
    int surpriseCount() {
        return surpriseCount.get();
    }

    int hotLoopCount() {
        return hotLoopCount;
    }

    /** The hot loops but for the first so many, in the order of the program. */
    synchronized int[] hotLoopsFrom(int count) {
        int[] loops = Arrays.copyOfRange(hotLoops, count, hotLoopCount);
        Arrays.sort(loops);
        return loops;
    }

    boolean isHot(int loop) {
        return at(counts, loop) >= HOT_PASSES;
    }

    boolean mayBeBranch(int loop) {
        return !wasMispredicted(loop) && !hasRepeated(loop);
    }

    boolean wasMispredicted(int loop) {
        return at(surprises, loop) >= MISPREDICTIONS;
    }

    boolean isNearEdge(int loop) {
        return at(counts, commands.partner(loop)) >= EDGE_REFUSALS;
    }

    boolean wasDroppedWrongly(int loop) {
        return at(surprises, commands.partner(loop)) >= REPEATS_OF_DROPPED;
    }

    boolean meetsEdge(int move) {
        return at(counts, move) >= EDGE_MEETINGS;
    }

    boolean meetsEdgeInside(int flatLoop) {
        return mostEdgesInside(commands.rowOf(flatLoop)) >= EDGE_MEETINGS;
    }

    private boolean hasRepeated(int loop) {
        return at(surprises, commands.partner(loop)) > 0;
    }

    /** For a flat loop, in which only moves have counts. */
    private int mostEdgesInside(int openRow) {
        int most = 0;
        for (int row = closeOf(openRow) - 1; row > openRow; row--) {
            most = Math.max(most, counts[row]);
        }
        return most;
    }

    private boolean isLong(int openRow) {
        return closeOf(openRow) - openRow >= LONG_LOOP_ROWS;
    }

    private int closeOf(int openRow) {
        return commands.rowOf(commands.operandOfRow(openRow));
    }

    private synchronized void addHotLoop(int loop) {
        int count = hotLoopCount;
        if (count == hotLoops.length) {
            hotLoops = Arrays.copyOf(hotLoops, 2 * count);
        }
        hotLoops[count] = loop;
        hotLoopCount = count + 1;
    }

    private int at(short[] byRow, int command) {
        return byRow[commands.rowOf(command)];
    }

    /** Counts up to a threshold, and returns true on getting there. */
    private static boolean reaches(int threshold, short[] byRow, int row) {
        int count = byRow[row] + 1;
        if (count <= threshold) {
            byRow[row] = (short) count;
        }
        return count == threshold;
    }
}
