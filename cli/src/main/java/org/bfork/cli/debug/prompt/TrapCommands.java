package org.bfork.cli.debug.prompt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bfork.cli.console.Screen;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Wording;
import org.bfork.inspect.debug.Comparison;
import org.bfork.inspect.debug.Trap;
import org.bfork.inspect.debug.Traps;

/** {@code break}, {@code watch} and {@code delete}. */
record TrapCommands(DebugSession session, Screen screen) {
    /** The thread may stand before the condition or after it. */
    void breakAt(Request request) {
        if (!request.has(0)) {
            list();
            return;
        }
        String place = request.operands().getFirst();
        if (Request.EVENTS.contains(place)) {
            throw new Mistake("a breakpoint is for a place; for an event, use until " + place);
        }
        List<String> words = new ArrayList<>(request.operandsAfterFirst());
        int start = words.indexOf("if");
        int sign = (int) words.stream().takeWhile(word -> Comparison.ofSign(word).isEmpty()).count();
        Optional<Trap.Condition> condition = Optional.empty();
        if (start >= 0) {
            if (sign <= start || sign > start + 2 || sign + 1 >= words.size()) {
                throw new Mistake("a condition is if CELL == VALUE, or if == VALUE for the cell under the pointer");
            }
            condition = Optional.of(session.condition(words.subList(start + 1, sign).stream().findAny(),
                    Comparison.ofSign(words.get(sign)).orElseThrow(), words.get(sign + 1)));
            words.subList(start, sign + 2).clear();
        }
        show(session.breakAt(session.places().offset(place), place, request.thread(words), condition));
    }

    /** The thread may stand before the value or after it. */
    void watch(Request request) {
        List<String> words = new ArrayList<>(request.operands());
        int sign = words.indexOf("==");
        Optional<String> value = sign > 0 ? request.operand(sign + 1) : Optional.empty();
        if (value.isPresent()) {
            words.subList(sign, sign + 2).clear();
        }
        if (words.contains("==")) {
            throw request.verb().misuse();
        }
        show(session.watch(words.getFirst(), request.thread(words.subList(1, words.size())), value));
    }

    void delete(Request request) {
        Traps traps = session.debugger().traps();
        if (!request.has(0)) {
            traps.all().forEach(traps::delete);
            traps.setMarksDeleted(true);
            screen.print("Deleted all breakpoints, watches and # marks.");
        } else if (request.operands().getFirst().equals("#")) {
            traps.setMarksDeleted(true);
            screen.print("Deleted the # marks.");
        } else {
            Trap deleted = session.delete(request.positive(0, "a breakpoint or watch"));
            screen.print("Deleted: " + session.wording().describe(deleted));
        }
    }

    void list() {
        Traps traps = session.debugger().traps();
        traps.all().forEach(this::show);
        long marks = traps.marks();
        if (marks > 0) {
            screen.print(Wording.count(marks, "# mark") + " in the source");
        } else if (traps.all().isEmpty()) {
            screen.print("No breakpoints or watches.");
        }
    }

    private void show(Trap trap) {
        screen.print(session.wording().describe(trap));
    }
}
