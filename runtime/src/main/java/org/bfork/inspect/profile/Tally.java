package org.bfork.inspect.profile;

import java.util.HashMap;
import java.util.Map;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Counts the iterations of loops, and where threads have begun and ended. How often each command ran follows from
 * those. One Java thread uses it at a time.
 */
final class Tally {
    /** As {@link ThreadState#iterations}. */
    final long[] iterations;

    private final Commands commands;
    /** By command: how many more threads have begun there than ended. */
    private final Map<Integer, Long> arrivals = new HashMap<>();

    Tally(Commands commands) {
        this.commands = commands;
        this.iterations = new long[commands.rows()];
    }

    /** Counts a thread that has run from one command up to, but not including, another. */
    void addThread(int from, int to) {
        arrivals.merge(from, 1L, Long::sum);
        arrivals.merge(to, -1L, Long::sum);
    }

    void addAll(Tally other) {
        for (int i = 0; i < iterations.length; i++) {
            iterations[i] += other.iterations[i];
        }
        other.arrivals.forEach((pc, threads) -> arrivals.merge(pc, threads, Long::sum));
    }

    Counts counts() {
        long[] counts = new long[commands.size() + 1];
        arrivals.forEach((pc, threads) -> counts[pc] = threads);
        long fromBefore = 0;
        for (int pc = 0; pc < commands.size(); pc++) {
            counts[pc] += fromBefore;
            fromBefore = counts[pc];
            Command command = commands.at(pc);
            if (command == Command.OPEN) {
                fromBefore = iterations[commands.rowOf(pc)];
            } else if (command == Command.CLOSE) {
                int open = commands.partner(pc);
                counts[open] += counts[pc];
                fromBefore = counts[open] - iterations[commands.rowOf(open)];
            }
        }
        counts[commands.size()] = 0;
        for (int pc = commands.size(); pc > 0; pc--) {
            counts[pc] -= counts[pc - 1];
        }
        return new Counts(counts);
    }
}
