package org.bfork.cli.debug.session;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bfork.inspect.debug.Hit;
import org.bfork.inspect.debug.Trap;

/** The sentences about traps and counts. They are safe for a terminal. */
public record Wording(Places places) {
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public String describe(Trap trap) {
        return switch (trap) {
            case Trap.Breakpoint(int number, int offset) -> "Breakpoint " + number + " at " + places.name(offset);
            case Trap.Watch(int number, long cell, OptionalLong thread, OptionalLong value) ->
                    "Watch " + number + " on cell " + cell
                            + (thread.isPresent() ? " of thread " + thread.getAsLong() : " of every thread")
                            + (value.isPresent() ? ", for " + Long.toUnsignedString(value.getAsLong()) : "");
        };
    }

    /** A sentence for each of the first few. */
    public List<String> describe(List<Hit> hits, int most) {
        Stream<String> rest = hits.size() > most
                ? Stream.of("And " + (hits.size() - most) + " more in this round.") : Stream.empty();
        return Stream.concat(hits.stream().limit(most).map(this::describe), rest).toList();
    }

    private String describe(Hit hit) {
        return switch (hit) {
            case Hit.AtBreakpoint at -> "Breakpoint " + at.breakpoint().number() + ": thread " + at.thread();
            case Hit.AtMark at -> "Breakpoint # at " + places.name(at.offset()) + ": thread " + at.thread();
            case Hit.CellChanged change -> "Watch " + change.watch().number() + ": cell " + change.watch().cell()
                    + " of thread " + change.thread() + " went from " + Long.toUnsignedString(change.before())
                    + " to " + Long.toUnsignedString(change.after()) + " at " + places.name(change.offset());
        };
    }
}
