package org.bfork.tiers;

import org.bfork.engine.Backend;
import org.bfork.ir.CompileBudget;
import org.bfork.machine.Metering;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * All that the threads and runs of one program share, for one engine and metering: what has been seen of its loops,
 * and the code of each back end. Any thread may call any method.
 */
final class Tiers {
    final Metering metering;
    final Heat heat;
    final FlatLoops flatLoops;

    private final LongRuns longRuns;
    private final Versions first;
    private final @Nullable Versions later;
    private final WarmUp warmUp = new WarmUp();

    /** Compiles nothing yet. */
    Tiers(Commands commands, Metering metering, Backends backends, Policy policy) {
        // Some rows are lowered twice.
        boolean fitsWhole =
                commands.rows() <= Math.min(policy.wholeUpTo(), CompileBudget.fitting(Version.WHOLE_ROWS) / 2);
        Backend forLongRuns = backends.forLongRuns();
        this.metering = metering;
        this.heat = new Heat(commands, !fitsWhole);
        this.flatLoops = new FlatLoops(commands, metering);
        this.longRuns = policy.longRuns();
        this.first = new Versions(commands, metering, backends.first(), policy, heat);
        this.later = forLongRuns == null ? null : new Versions(commands, metering, forLongRuns, policy, heat);
    }

    /** The code for the next slice. */
    Versions inUse() {
        return later != null && warmUp.prefersLater() && later.hasCode() && isLongRun() ? later : first;
    }

    /** Whether there is a choice of code, for which slices have to be timed. */
    boolean timesSlices() {
        return later != null;
    }

    /** Counts the fuel that a slice has used in optimised code. Once runs are long, it starts the code for those. */
    void countSlice(Versions used, long fuel, long nanos) {
        if (!used.equals(first)) {
            warmUp.countLater(fuel, nanos);
        } else if (later != null) {
            warmUp.countFirst(fuel, nanos);
            longRuns.count(fuel);
            if (!later.hasCode() && isLongRun()) {
                later.startFirst();
            }
        }
    }

    /** As {@link Versions#isReady()}. */
    boolean isReady() {
        return first.isReady();
    }

    /** As {@link Versions#open}. */
    void open(Runnable onReady) {
        if (later != null) {
            later.countRunIn();
        }
        first.open(onReady);
    }

    /** As {@link Versions#close}. */
    void close(boolean cutShort) {
        first.close(cutShort);
        if (later != null) {
            later.close(cutShort);
        }
    }

    /** Cold code would get the right result, and so hide a bug in the compiler. */
    void requireNoBug() {
        first.requireNoBug();
        if (later != null) {
            later.requireNoBug();
        }
    }

    private boolean isLongRun() {
        return longRuns.isWorthCode(warmUp.nanos(), first.compilingNanos());
    }
}
