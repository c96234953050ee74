package org.bfork.cli.debug.dap;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Stop;
import org.bfork.cli.debug.session.Wording;
import org.bfork.cli.editor.Connection;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.process.ExitStatus;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.Halt;
import org.bfork.inspect.debug.Hit;
import org.bfork.inspect.debug.Trap;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArgumentsReason;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/** Makes the moves, and tells the editor how each has ended. */
final class Moves {
    static final String RUNNING = "the program is running; pause it first";

    private static final int MAX_HITS = 3;

    /** An error or a limit that has stopped the program before a command. */
    private record Failure(RunException cause, long round) {
        boolean isRepeatOf(Failure earlier) {
            return round == earlier.round && cause.ending() == earlier.cause.ending()
                    && cause.thread().equals(earlier.cause.thread());
        }
    }

    private final Debuggee debuggee;
    private final Driver driver;
    private final IDebugProtocolClient client;
    private Function<Trap, Stream<Integer>> breakpointIds = _ -> Stream.empty();
    private Optional<Failure> failure = Optional.empty();
    private boolean isOver;

    Moves(Debuggee debuggee, Driver driver, IDebugProtocolClient client) {
        this.debuggee = debuggee;
        this.driver = driver;
        this.client = client;
    }

    /** Takes the ids by which the editor knows a trap. */
    void start(Function<Trap, Stream<Integer>> ids) {
        breakpointIds = ids;
        if (debuggee.request.stopsOnEntry()) {
            client.stopped(stoppedBy(StoppedEventArgumentsReason.ENTRY));
        } else {
            make(DebugSession::start);
        }
    }

    void make(Function<DebugSession, Stop> move) {
        debuggee.references.clear();
        // No move waits behind another here, so the driver need not know which are replays.
        driver.start(new Driver.Move(() -> {
            try {
                run(move);
            } catch (Mistake e) {
                // The editor takes the program to be running until it hears otherwise.
                debuggee.console.report(Message.note(String.valueOf(e.getMessage())));
                client.stopped(stoppedBy(StoppedEventArgumentsReason.STEP));
            } catch (RuntimeException | OutOfMemoryError e) {
                debuggee.console.report(Failures.reportBug(e, e));
                end(ExitStatus.FAILED);
            }
        }, false));
    }

    /** Whether the editor has been told that the program has ended. */
    boolean isOver() {
        return isOver;
    }

    /** After an edit, the command that has failed gets another chance. */
    void forgetFailure() {
        failure = Optional.empty();
    }

    ExceptionInfoResponse describeFailure() {
        RunException cause = failure.orElseThrow(() -> new Mistake("no error has stopped the program")).cause();
        ExceptionInfoResponse response = new ExceptionInfoResponse();
        response.setExceptionId(cause.ending().name().toLowerCase(Locale.ROOT).replace('_', ' '));
        response.setDescription(Connection.plainText(debuggee.session.describe(cause)));
        response.setBreakMode(ExceptionBreakMode.ALWAYS);
        return response;
    }

    private void run(Function<DebugSession, Stop> move) {
        Debugger debugger = debuggee.session.debugger();
        long written = debugger.output().total();
        Stop stop = move.apply(debuggee.session);
        Optional<Failure> earlier = failure;
        failure = Optional.empty();
        debuggee.console.flush();
        stop.allRemarks().forEach(debuggee.console::say);
        if (debugger.output().total() < written) {
            debuggee.console.say("Undid " + Wording.count(written - debugger.output().total(), "byte") + " of output.");
        }
        switch (stop.halt()) {
            case Halt.Failed(RunException cause) when cause.ending() == Ending.CANCELLED ->
                    client.stopped(stoppedBy(StoppedEventArgumentsReason.PAUSE));
            case Halt.Failed(RunException cause) -> fail(new Failure(cause, debugger.round()), earlier);
            case Halt.Arrived _, Halt.Trapped _ when debugger.hasEnded() -> end(ExitStatus.DONE);
            case Halt.Trapped(List<Hit> hits) -> stopAt(hits);
            case Halt.Arrived _ -> client.stopped(stoppedBy(
                    debugger.isAtStart() ? StoppedEventArgumentsReason.ENTRY : StoppedEventArgumentsReason.STEP));
        }
    }

    /** Stops, so that the user can go back or set a cell. To go on into the same failure ends the program. */
    private void fail(Failure now, Optional<Failure> earlier) {
        Message message = debuggee.session.describe(now.cause());
        boolean debugs = debuggee.request.debugs();
        boolean asksAgain =
                debugs && debuggee.input.dropRejected(debuggee.session.debugger(), debuggee.request.arguments());
        if (!asksAgain && earlier.filter(now::isRepeatOf).isPresent()) {
            end(Failures.status(now.cause()));
            return;
        }
        debuggee.console.report(message);
        if (asksAgain) {
            debuggee.console.say(Wording.DROPPED_INPUT);
        }
        if (debugs) {
            failure = Optional.of(now);
            StoppedEventArguments event = stoppedBy(StoppedEventArgumentsReason.EXCEPTION);
            event.setText(TerminalText.escape(message.text()));
            client.stopped(event);
        } else {
            end(Failures.status(now.cause()));
        }
    }

    private void stopAt(List<Hit> hits) {
        List<Hit.CellChanged> changes =
                hits.stream().filter(Hit.CellChanged.class::isInstance).map(Hit.CellChanged.class::cast).toList();
        Debugger debugger = debuggee.session.debugger();
        long followed = debugger.selected().number();
        // A change in another thread's tape would otherwise go unseen.
        if (!changes.isEmpty() && changes.stream().noneMatch(change -> change.thread() == followed)) {
            debugger.select(changes.getFirst().thread());
        }
        changes.stream().limit(MAX_HITS).map(debuggee.session.wording()::describeChange)
                .forEach(change -> debuggee.console.say("Data breakpoint: " + change));
        hits.stream().filter(Hit.AtMark.class::isInstance).map(Hit.AtMark.class::cast).findFirst()
                .map(mark -> debuggee.session.places().name(mark.offset()))
                .ifPresent(place -> debuggee.console.say("Stopped at the # at " + place + ". To run past such marks, "
                        + "turn off the breakpoint \"" + AdapterCapabilities.MARKS_LABEL + "\"."));
        client.stopped(stoppedBy(hits));
    }

    private StoppedEventArguments stoppedBy(List<Hit> hits) {
        long followed = debuggee.session.debugger().selected().number();
        List<Trap> traps = hits.stream().filter(hit -> hit.thread() == followed).<Trap>mapMulti((hit, found) -> {
            if (hit instanceof Hit.AtBreakpoint at) {
                found.accept(at.breakpoint());
            } else if (hit instanceof Hit.CellChanged change) {
                found.accept(change.watch());
            }
        }).toList();
        StoppedEventArguments event = stoppedBy(traps.stream().anyMatch(Trap.Watch.class::isInstance)
                ? StoppedEventArgumentsReason.DATA_BREAKPOINT : StoppedEventArgumentsReason.BREAKPOINT);
        long others = hits.stream().mapToLong(Hit::thread).distinct().count() - 1;
        if (others > 0) {
            event.setDescription(
                    "Paused on " + event.getReason() + ", as did " + Wording.count(others, "other thread"));
        }
        event.setHitBreakpointIds(traps.stream().flatMap(breakpointIds).toArray(Integer[]::new));
        return event;
    }

    private StoppedEventArguments stoppedBy(String reason) {
        StoppedEventArguments event = new StoppedEventArguments();
        event.setReason(reason);
        event.setThreadId(CallStacks.idOf(debuggee.session.debugger().selected()));
        event.setAllThreadsStopped(true);
        return event;
    }

    private void end(int status) {
        isOver = true;
        debuggee.console.finish();
        ExitedEventArguments exit = new ExitedEventArguments();
        exit.setExitCode(status);
        client.exited(exit);
        client.terminated(new TerminatedEventArguments());
    }
}
