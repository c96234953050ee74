package org.bfork.cli.debug;

import java.util.OptionalLong;
import org.bfork.cli.console.Screen;
import org.bfork.inspect.debug.TapeView;
import org.bfork.inspect.debug.Trap;
import org.bfork.inspect.debug.Traps;

/** {@code break}, {@code watch} and {@code delete}. */
record TrapCommands(Traps traps, Places places, Screen screen) {
    void breakAt(Request request) {
        if (!request.has(0)) {
            list();
            return;
        }
        String place = request.operands().getFirst();
        screen.print(describe(traps.breakAt(places.offset(place))
                .orElseThrow(() -> new Mistake("there is no command at or after " + place))));
    }

    void watch(Request request, TapeView tape) {
        long cell = request.cell(0, tape);
        OptionalLong thread = request.has(1) ? OptionalLong.of(request.positive(1, "a thread")) : OptionalLong.empty();
        screen.print(describe(traps.watch(cell, thread)));
    }

    void delete(Request request) {
        if (!request.has(0)) {
            traps.all().forEach(traps::delete);
            traps.deleteMarks();
            screen.print("Deleted all breakpoints, watches and # marks.");
        } else if (request.operands().getFirst().equals("#")) {
            traps.deleteMarks();
            screen.print("Deleted the # marks.");
        } else {
            long number = request.positive(0, "a breakpoint or watch");
            Trap found = traps.all().stream().filter(trap -> trap.number() == number).findFirst().orElseThrow(
                    () -> new Mistake("there is no breakpoint or watch " + number + "; break lists them"));
            traps.delete(found);
            screen.print("Deleted: " + describe(found));
        }
    }

    private void list() {
        traps.all().forEach(trap -> screen.print(describe(trap)));
        long marks = traps.marks();
        if (marks > 0) {
            screen.print(Display.count(marks, "# mark") + " in the source");
        } else if (traps.all().isEmpty()) {
            screen.print("No breakpoints or watches.");
        }
    }

    private String describe(Trap trap) {
        return switch (trap) {
            case Trap.Breakpoint(int number, int offset) -> "Breakpoint " + number + " at " + places.name(offset);
            case Trap.Watch(int number, long cell, OptionalLong thread) -> "Watch " + number + " on cell " + cell
                    + (thread.isPresent() ? " of thread " + thread.getAsLong() : " of every thread");
        };
    }
}
