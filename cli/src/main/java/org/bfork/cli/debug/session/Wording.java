package org.bfork.cli.debug.session;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bfork.inspect.debug.Hit;
import org.bfork.inspect.debug.ThreadName;
import org.bfork.inspect.debug.Trap;

/** The sentences about traps and counts. They are safe for a terminal. */
public record Wording(Places places) {
    public static final String DROPPED_INPUT = "Dropped that input and what followed it. The next move asks again.";

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** An unsigned value, with its character if that is plain ASCII. */
    public static String value(long value) {
        return Long.toUnsignedString(value) + (value >= ' ' && value <= '~' ? " '" + (char) value + "'" : "");
    }

    public String describe(Trap trap) {
        return switch (trap) {
            case Trap.Breakpoint breakpoint ->
                    "Breakpoint " + trap.number() + " at " + places.name(breakpoint.offset())
                            + trap.thread().map(thread -> " in thread " + thread.text()).orElse("")
                            + breakpoint.condition().map(Wording::describe).orElse("");
            case Trap.Watch(int number, long cell, Optional<ThreadName> thread, OptionalLong value) ->
                    "Watch " + number + " on cell " + cell
                            + thread.map(name -> " of thread " + name.text()).orElse(" of every thread")
                            + (value.isPresent() ? ", for " + Long.toUnsignedString(value.getAsLong()) : "");
        };
    }

    /** A sentence for each of the first few. */
    public List<String> describe(List<Hit> hits, int most) {
        Stream<String> rest = hits.size() > most
                ? Stream.of("And " + (hits.size() - most) + " more in this round.") : Stream.empty();
        return Stream.concat(hits.stream().limit(most).map(this::describe), rest).toList();
    }

    public String describeChange(Hit.CellChanged change) {
        return "cell " + change.watch().cell() + " of thread " + change.thread() + " went from "
                + Long.toUnsignedString(change.before()) + " to " + Long.toUnsignedString(change.after()) + " at "
                + places.name(change.offset());
    }

    private String describe(Hit hit) {
        return switch (hit) {
            case Hit.AtBreakpoint at -> "Breakpoint " + at.breakpoint().number() + ": thread " + at.thread();
            case Hit.AtMark at -> "Breakpoint # at " + places.name(at.offset()) + ": thread " + at.thread();
            case Hit.CellChanged change -> "Watch " + change.watch().number() + ": " + describeChange(change);
            case Hit.Forked fork ->
                    "Thread " + fork.parent() + " has forked thread " + fork.child() + " (" + fork.childPath() + ")";
            case Hit.Wrote(long thread, String path, long value) ->
                    "Thread " + thread + " (" + path + ") has written " + value(value);
            case Hit.Ended(long thread, String path) -> "Thread " + thread + " (" + path + ") has ended";
        };
    }

    private static String describe(Trap.Condition condition) {
        return ", if " + (condition.cell().isPresent() ? "cell " + condition.cell().getAsLong() : "the current cell")
                + " is " + switch (condition.comparison()) {
                    case EQUAL -> "";
                    case UNEQUAL -> "not ";
                    case LESS -> "below ";
                    case AT_MOST -> "at most ";
                    case GREATER -> "above ";
                    case AT_LEAST -> "at least ";
                } + Long.toUnsignedString(condition.value());
    }
}
