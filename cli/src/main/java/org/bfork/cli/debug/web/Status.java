package org.bfork.cli.debug.web;

import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Stop;
import org.bfork.cli.messages.Failures;
import org.bfork.inspect.debug.Halt;
import org.bfork.inspect.debug.Hit;
import org.bfork.model.Ending;
import org.bfork.model.RunException;

/**
 * What the last move had to say.
 *
 * @param isCutShort whether a trap, an error or a pause has ended it
 */
record Status(List<Remark> remarks, boolean isCutShort) {
    static final Status NONE = new Status(List.of(), false);

    private static final int MAX_HITS = 2;

    static Status of(Stop stop, DebugSession session) {
        Stream<Remark> cause = switch (stop.halt()) {
            case Halt.Arrived _ -> Stream.empty();
            case Halt.Trapped(List<Hit> hits) ->
                    Stream.of(Remark.plain("hit", String.join(". ", session.wording().describe(hits, MAX_HITS))));
            case Halt.Failed(RunException failure) -> failure.ending() == Ending.CANCELLED
                    ? Stream.empty() : Stream.of(Remark.of(session.describe(failure)));
        };
        Stream<Remark> others = stop.allRemarks().map(text -> Remark.plain("info", text));
        return new Status(Stream.concat(cause, others).toList(), !(stop.halt() instanceof Halt.Arrived));
    }

    static Status of(Mistake mistake) {
        return new Status(List.of(Remark.plain("info", String.valueOf(mistake.getMessage()))), true);
    }

    /** While a read waits, and holds other threads up. */
    static Status ofWait(long reader) {
        return new Status(List.of(Remark.plain("info",
                "Thread " + reader + " waits for input. In lockstep, the other threads wait with it.")), false);
    }

    static Status ofBug(Throwable bug) {
        return new Status(List.of(Remark.of(Failures.reportBug(bug, bug))), true);
    }

    Status and(String info) {
        return new Status(Stream.concat(remarks.stream(), Stream.of(Remark.plain("info", info))).toList(), isCutShort);
    }
}
