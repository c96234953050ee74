package org.bfork.cli.debug.dap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Stop;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.TerminalText;
import org.bfork.inspect.debug.Comparison;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.Trap;
import org.bfork.inspect.debug.Traps;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.BreakpointEventArguments;
import org.eclipse.lsp4j.debug.BreakpointEventArgumentsReason;
import org.eclipse.lsp4j.debug.BreakpointNotVerifiedReason;
import org.eclipse.lsp4j.debug.DataBreakpoint;
import org.eclipse.lsp4j.debug.DataBreakpointAccessType;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.jspecify.annotations.Nullable;

/**
 * The editor's breakpoints, and the traps that stand for them. The editor sends a whole list at each change, and may do
 * so before the launch, in which case they wait for it.
 */
final class Breakpoints {
    /** One that the editor has asked for. {@code setter} throws {@link Mistake} if it cannot be set. */
    private record Wish(int id, Function<Debuggee, Trap> setter) { }

    private final Map<String, List<Wish>> inSources = new HashMap<>();
    /** The number of the trap for each id. */
    private final Map<Integer, Integer> traps = new HashMap<>();
    private List<Wish> onCells = List.of();
    private boolean stopsAtMarks = true;
    private @Nullable Debuggee debuggee;
    private int lastId;

    /** A data breakpoint is on one cell of every thread, since a child's tape starts as its parent's. */
    static DataBreakpointInfoResponse describeData(Optional<String> cell) {
        DataBreakpointInfoResponse response = new DataBreakpointInfoResponse();
        response.setDataId(cell.orElse(null));
        response.setDescription(cell.map(index -> "cell " + index).orElse("only a cell can have a data breakpoint"));
        response.setAccessTypes(new DataBreakpointAccessType[] {DataBreakpointAccessType.WRITE});
        response.setCanPersist(true);
        return response;
    }

    SetBreakpointsResponse setInSource(SetBreakpointsArguments request) {
        String file = Objects.requireNonNullElse(request.getSource().getPath(), "");
        List<Wish> wishes = Stream.ofNullable(request.getBreakpoints()).flatMap(Stream::of)
                .map(wanted -> new Wish(++lastId, program -> breakAt(file, wanted, program))).toList();
        SetBreakpointsResponse response = new SetBreakpointsResponse();
        response.setBreakpoints(replace(Objects.requireNonNullElse(inSources.put(file, wishes), List.of()), wishes));
        return response;
    }

    SetDataBreakpointsResponse setOnCells(SetDataBreakpointsArguments request) {
        List<Wish> old = onCells;
        onCells = Stream.of(request.getBreakpoints())
                .map(wanted -> new Wish(++lastId, program -> watch(wanted, program.session))).toList();
        SetDataBreakpointsResponse response = new SetDataBreakpointsResponse();
        response.setBreakpoints(replace(old, onCells));
        return response;
    }

    void setMarks(boolean stops) {
        stopsAtMarks = stops;
        if (debuggee != null) {
            debuggee.session.debugger().traps().setMarksDeleted(!stops || !debuggee.request.debugs());
        }
    }

    /** Sets those that have waited for the launch, and returns what the editor should hear of them. */
    List<BreakpointEventArguments> applyTo(Debuggee launched) {
        debuggee = launched;
        setMarks(stopsAtMarks);
        return Stream.concat(inSources.values().stream().flatMap(List::stream), onCells.stream()).map(wish -> {
            BreakpointEventArguments event = new BreakpointEventArguments();
            event.setReason(BreakpointEventArgumentsReason.CHANGED);
            event.setBreakpoint(set(wish));
            return event;
        }).toList();
    }

    /** Several may have come to rest on one command. */
    Stream<Integer> idsOf(Trap trap) {
        return traps.keySet().stream().filter(id -> Objects.equals(traps.get(id), trap.number())).sorted();
    }

    /**
     * Makes a move that is to leave a loop. Each iteration comes back to the {@code [}, so a breakpoint there, which is
     * what a click beside such a line sets, would make the move seem to do nothing.
     */
    Stop pastOwnBracket(DebugSession session, Function<DebugSession, Stop> move) {
        Debugger debugger = session.debugger();
        int here = debugger.selected().offset();
        int innermost = debugger.loopsAround().stream().findFirst().orElse(here);
        List<Trap> lifted = debugger.traps().all().stream().filter(trap -> trap instanceof Trap.Breakpoint at
                && (at.offset() == here || at.offset() == innermost)
                && session.places().source().text().startsWith("[", at.offset())).toList();
        lifted.forEach(debugger.traps()::delete);
        try {
            return move.apply(session);
        } finally {
            lifted.stream().filter(trap -> traps.containsValue(trap.number())).forEach(debugger.traps()::restore);
        }
    }

    private Breakpoint[] replace(List<Wish> old, List<Wish> wishes) {
        old.forEach(wish -> traps.remove(wish.id()));
        if (debuggee != null) {
            Traps set = debuggee.session.debugger().traps();
            set.all().stream().filter(trap -> !traps.containsValue(trap.number())).forEach(set::delete);
        }
        return wishes.stream().map(this::set).toArray(Breakpoint[]::new);
    }

    private Breakpoint set(Wish wish) {
        Breakpoint result = new Breakpoint();
        result.setId(wish.id());
        Debuggee program = debuggee;
        if (program == null || !program.request.debugs()) {
            result.setReason(BreakpointNotVerifiedReason.PENDING);
            return result;
        }
        try {
            Trap trap = wish.setter().apply(program);
            traps.put(wish.id(), trap.number());
            result.setVerified(true);
            if (trap instanceof Trap.Breakpoint placed) {
                result.setLine(program.file.line(placed.offset()));
                result.setColumn(program.file.column(placed.offset()));
            }
        } catch (Mistake e) {
            result.setReason(BreakpointNotVerifiedReason.FAILED);
            result.setMessage(TerminalText.escape(String.valueOf(e.getMessage())));
        }
        return result;
    }

    private static Trap breakAt(String file, SourceBreakpoint wanted, Debuggee program) {
        if (!program.file.hasName(file)) {
            throw new Mistake("this file is not the one that is being debugged");
        }
        try {
            if (Stream.of(wanted.getLogMessage(), wanted.getHitCondition()).anyMatch(Breakpoints::isGiven)) {
                throw new Mistake("bfork has no log messages or hit counts, only conditions");
            }
            ConditionText condition = ConditionText.parse(wanted.getCondition());
            return program.session.breakAt(program.file.offset(wanted.getLine(), wanted.getColumn()), "this place",
                    condition.thread(), condition.value()
                            .map(value -> program.session.condition(condition.cell(), condition.comparison(), value)));
        } catch (Mistake e) {
            // The program may be over before the user can look at the breakpoint.
            program.console.report(Message.warning(
                    "the breakpoint on line " + wanted.getLine() + " is not set: " + e.getMessage()));
            throw e;
        }
    }

    private static boolean isGiven(@Nullable String text) {
        return text != null && !text.isBlank();
    }

    private static Trap watch(DataBreakpoint wanted, DebugSession session) {
        if (wanted.getAccessType() != null && wanted.getAccessType() != DataBreakpointAccessType.WRITE) {
            throw new Mistake("a data breakpoint stops only when its cell changes");
        }
        ConditionText condition = ConditionText.parse(wanted.getCondition());
        if (condition.comparison() != Comparison.EQUAL
                || !condition.cell().orElse(wanted.getDataId()).equals(wanted.getDataId())) {
            throw new Mistake("a data breakpoint can only test its own cell for one value, as in == 65");
        }
        return session.watch(wanted.getDataId(), condition.thread(), condition.value());
    }
}
