package org.bfork.stress.benchmark;

import java.util.List;

/** What an entrant took. A figure that does not exist is NaN, and so is all that is computed from it. */
sealed interface Timing {
    /** The right output, in this time and with this peak of resident memory. */
    record Finished(double seconds, double mebibytes) implements Timing { }

    /** Still running after this time. */
    record CutOff(double after) implements Timing { }

    /** The wrong output or exit status. */
    record Wrong(String how) implements Timing { }

    /** No run, as there was nothing to run. */
    record Missing(String why) implements Timing, Contender {
        static final Missing ABSENT = new Missing("not measured");
    }

    default double seconds() {
        return Double.NaN;
    }

    default double mebibytes() {
        return Double.NaN;
    }

    /** The best time among peers. One that was cut off counts with that time, which can only flatter it. */
    static double fastest(List<Timing> peers) {
        return peers.stream().mapToDouble(peer -> peer instanceof CutOff cut ? cut.after() : peer.seconds())
                .filter(Double::isFinite).min().orElse(Double.NaN);
    }

    /** The time without a start-up; a millisecond at least, as noise can make it less than nothing. */
    default double less(Timing startUp) {
        return Math.max(seconds() - startUp.seconds(), 0.001);
    }

    default String describe() {
        return switch (this) {
            case Finished(double time, double memory) ->
                Report.number(1000 * time) + " ms, " + Math.round(memory) + " MiB";
            case CutOff(double after) -> "cut off at " + Report.number(after) + " s";
            case Wrong(String how) -> how;
            case Missing(String why) -> why;
        };
    }
}
