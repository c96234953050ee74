package org.bfork.tiers;

import org.bfork.engine.Backend;
import org.bfork.engine.BaselineBackend;
import org.bfork.ir.CompileBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stepper;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * All that the threads and runs of one program share, for one engine and metering: what has been seen of its loops,
 * the code of each back end, and its entries. Any thread may call any method.
 */
final class Tiers {
    final Commands commands;
    final Metering metering;
    final RunFeedback feedback;
    final LoopProfile profile;
    final FlatLoops flatLoops;
    final OsrTransition transition;
    final BaselineTransition baselineTransition;
    final Stepper stepper;
    final CompilerFaults faults = new CompilerFaults();

    private final LongRuns longRuns;
    private final @Nullable Segments baseline;
    private final Versions first;
    private final @Nullable Versions later;
    private final WarmUp warmUp = new WarmUp();

    /** Compiles nothing yet. */
    Tiers(Commands commands, Metering metering, Backends backends, TieringPolicy policy) {
        // Some rows are translated twice.
        boolean fitsWhole =
                commands.rows() <= Math.min(policy.wholeUpTo(), CompileBudget.fitting(Version.WHOLE_ROWS) / 2);
        Backend forLongRuns = backends.forLongRuns();
        // Where machine code is slow to start, the optimised code of a whole program is ready as soon as any.
        BaselineBackend forBaseline =
                fitsWhole && backends.first().needsPreparing() ? null : backends.baselineFor(metering);
        this.commands = commands;
        this.metering = metering;
        this.feedback = new RunFeedback(commands);
        this.profile = new LoopProfile(commands, feedback, !fitsWhole, forBaseline != null);
        // The few segments of a small program take less time than starting a thread.
        this.baseline = forBaseline == null ? null : new Segments(commands, metering, forBaseline, profile.counters,
                policy.baseline(), fitsWhole ? Runnable::run : policy.background(), faults);
        this.baselineTransition = new BaselineTransition(commands, metering, profile);
        this.flatLoops = new FlatLoops(commands, metering);
        this.transition = new OsrTransition(commands, metering);
        this.stepper = new Stepper(commands);
        this.longRuns = policy.longRuns();
        this.first = versionsFor(backends.first(), policy);
        this.later = forLongRuns == null ? null : versionsFor(forLongRuns, policy);
    }

    /** The code for the next slice. */
    Versions inUse() {
        return later != null && warmUp.prefersLater() && later.hasCode() && isLongRun() ? later : first;
    }

    /** Null if there is none, or none yet, or if the optimised code covers the whole program. */
    @Nullable Segments baseline() {
        boolean isWanted = profile.findsHotLoops() || !first.hasCode();
        return baseline != null && isWanted && baseline.isReady() ? baseline : null;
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

    private Versions versionsFor(Backend backend, TieringPolicy policy) {
        return new Versions(new Pipeline(commands, metering, backend, policy.background()), policy, profile, feedback,
                faults);
    }

    private boolean isLongRun() {
        return longRuns.isWorthCode(warmUp.nanos(), first.compilingNanos());
    }
}
