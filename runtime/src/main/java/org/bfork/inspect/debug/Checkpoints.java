package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Copies of earlier moments, within a bound on their number and size. They thin out with their distance from the
 * present, so that going back takes time in proportion to how far it goes. The first is never dropped.
 */
final class Checkpoints {
    record Checkpoint(Moment moment, int inputPosition, long bytes) { }

    private static final int MAX_COUNT = 64;
    private static final long MIN_WORK_APART = 1 << 16;
    /** Keeps copying to a small part of the time. */
    private static final int BYTES_COPIED_PER_WORK = 4;

    private final long maxBytes;
    private final List<Checkpoint> kept = new ArrayList<>();
    private long dueAtWork;

    Checkpoints(Moment start, long maxBytes) {
        this.maxBytes = maxBytes;
        kept.add(new Checkpoint(new Moment(start), 0, 0));
        plan(start, 0);
    }

    /** Between rounds: keeps a copy of the present, if one is due and fits. */
    void offer(Moment present, int inputPosition) {
        if (present.work < dueAtWork) {
            return;
        }
        long bytes = present.footprint();
        plan(present, bytes);
        if (bytes <= maxBytes) {
            while (kept.size() == MAX_COUNT || bytes() + bytes > maxBytes) {
                kept.remove(leastMissed(present.work));
            }
            kept.add(new Checkpoint(new Moment(present), inputPosition, bytes));
        }
    }

    /** Drops the checkpoints that are too late, and returns the last that is left. The first is never too late. */
    Checkpoint rewind(Predicate<Moment> isEarlyEnough) {
        kept.removeIf(checkpoint -> !isEarlyEnough.test(checkpoint.moment()));
        Checkpoint last = kept.getLast();
        plan(last.moment(), last.bytes());
        return last;
    }

    /** Drops those that have read the input beyond a position. */
    void dropPastInput(int position) {
        kept.removeIf(checkpoint -> checkpoint.inputPosition() > position);
    }

    /** Gives their memory up, and returns whether there were any besides the first. */
    boolean dropAll() {
        boolean any = kept.size() > 1;
        kept.subList(1, kept.size()).clear();
        return any;
    }

    long bytes() {
        return kept.stream().mapToLong(Checkpoint::bytes).sum();
    }

    private void plan(Moment last, long bytes) {
        dueAtWork = last.work + Math.max(MIN_WORK_APART, bytes / BYTES_COPIED_PER_WORK);
    }

    /** The one that leaves the smallest gap for its age. */
    private int leastMissed(long now) {
        int best = 1;
        double bestGap = Double.MAX_VALUE;
        for (int i = 1; i < kept.size(); i++) {
            long before = kept.get(i - 1).moment().work;
            long after = i + 1 < kept.size() ? kept.get(i + 1).moment().work : now;
            double gap = (double) (after - before) / (now - before);
            if (gap < bestGap) {
                best = i;
                bestGap = gap;
            }
        }
        return best;
    }
}
