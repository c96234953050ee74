package org.bfork.inspect.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Hands out a run's tallies, to any thread. The first threads get one of their own. The others borrow one for a
 * slice, so there are only as many of those as threads run at the same moment.
 */
final class Tallies {
    /** The counters in all the tallies that threads own, which makes 64 MiB. */
    private static final int OWNED_COUNTERS = 1 << 23;

    private final Commands commands;
    private final List<Tally> owned = new ArrayList<>();
    private final Queue<Tally> spare = new ConcurrentLinkedQueue<>();

    Tallies(Commands commands) {
        this.commands = commands;
    }

    /** The most memory that counting can take, with the sum at the end. */
    static long bytesAtMost(int commands) {
        long copies = Runtime.getRuntime().availableProcessors() + 2L;
        return Long.BYTES * copies * commands;
    }

    /** A tally to keep, or null if no more can be afforded. */
    synchronized @Nullable Tally claim() {
        if ((owned.size() + 1L) * commands.size() > OWNED_COUNTERS) {
            return null;
        }
        owned.add(new Tally(commands));
        return owned.getLast();
    }

    Tally borrow() {
        Tally tally = spare.poll();
        return tally == null ? new Tally(commands) : tally;
    }

    void giveBack(Tally borrowed) {
        spare.add(borrowed);
    }

    /** The sum of all, once every thread has ended. */
    synchronized Counts sum() {
        Tally sum = new Tally(commands);
        owned.forEach(sum::addAll);
        spare.forEach(sum::addAll);
        return sum.counts();
    }
}
