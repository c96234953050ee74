package org.bfork.cli.debug.web;

import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Stop;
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

    static Status of(Stop stop, DebugSession session) {
        Stream<Remark> cause = switch (stop.halt()) {
            case Halt.Arrived _ -> Stream.empty();
            case Halt.Trapped(List<Hit> hits) ->
                    session.wording().describe(hits).stream().map(hit -> Remark.plain("hit", hit));
            case Halt.Failed(RunException failure) -> failure.ending() == Ending.CANCELLED
                    ? Stream.empty() : Stream.of(Remark.of(session.describe(failure), List.of()));
        };
        Stream<Remark> others = stop.remarks().stream().map(text -> Remark.plain("info", text));
        return new Status(Stream.concat(cause, others).toList(), !(stop.halt() instanceof Halt.Arrived));
    }

    static Status ofError(String text) {
        return new Status(List.of(Remark.plain("error", text)), true);
    }
}
