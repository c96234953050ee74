package org.bfork.cli.debug.web;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Stop;
import org.bfork.cli.debug.session.Wording;
import org.bfork.inspect.debug.Comparison;
import org.bfork.inspect.debug.Event;
import org.bfork.inspect.debug.Trap;

/** Carries out the page's calls. Each is answered with a {@link Snapshot}, so the page keeps no state of its own. */
final class Api {
    /** The other calls are about the text that the page has. */
    private static final Set<String> FOLLOWING_THE_FILE = Set.of("look", "move", "restart");

    private final Gson gson = new Gson();
    private final Driver driver;
    private final Workspace workspace;
    private Status status = Status.NONE;

    Api(Driver driver, Workspace workspace) {
        this.driver = driver;
        this.workspace = workspace;
    }

    /** Any thread. */
    String answer(Call call) {
        Viewport viewport = Viewport.of(call);
        return gson.toJson(driver.inTurn(() -> {
            Snapshot.Refusal refusal = null;
            try {
                refusal = carryOut(call) ? null : new Snapshot.Refusal("The file has changed on disk.", true);
            } catch (Mistake e) {
                refusal = new Snapshot.Refusal(String.valueOf(e.getMessage()), false);
            }
            return Snapshot.of(workspace, driver, status, viewport, refusal);
        }));
    }

    /** Returns false if the file was not saved, because it has changed. */
    private boolean carryOut(Call call) {
        if (FOLLOWING_THE_FILE.contains(call.text("do"))) {
            followFile();
        }
        switch (call.text("do")) {
            case "look" -> { }
            case "move" -> move(call);
            case "pause" -> driver.pause();
            case "follow" -> session().follow(call.text("thread"));
            case "break" -> toggleBreakpoint(call);
            case "breakIf" -> addBreakpoint(call);
            case "watch" -> changeWatches(() ->
                    session().watch(call.text("cell"), call.optional("thread"), call.optional("value")));
            case "delete" -> changeWatches(() -> session().delete(call.number("number", 1, Integer.MAX_VALUE)));
            case "deleteMarks" -> workspace.deleteMarks();
            case "give" -> give(() -> workspace.input.add(call.text("text")));
            case "endInput" -> give(workspace.input::end);
            case "save" -> {
                return workspace.document.save(call.optional("overwrite").isPresent());
            }
            default -> change(call);
        }
        return true;
    }

    private void followFile() {
        if (workspace.document.isBehindFile()) {
            driver.pause();
            // Another tab may have had a turn during the pause.
            if (workspace.document.isBehindFile()) {
                workspace.reload();
                status = Status.NONE;
            }
        }
    }

    /** What cannot be done in the middle of a move. */
    private void change(Call call) {
        Runnable change = switch (call.text("do")) {
            case "restart" -> () -> session().debugger().restart();
            case "set" -> {
                if (driver.isReplaying()) {
                    throw new Mistake("the run is still going back");
                }
                yield () -> session().set(call.text("cell"), call.text("value"));
            }
            case "edit" -> () -> edit(call);
            case "example" -> () -> workspace.loadExample(call.text("name"));
            case "reload" -> workspace::reload;
            case "clearInput" -> () -> startOverAfter(workspace.input::clear);
            case "setRule" -> () -> startOverAfter(() -> workspace.rules.set(call.text("option")));
            case "unsetRule" -> () -> startOverAfter(() -> workspace.rules.unset(call.text("option")));
            case "resetRules" -> () -> startOverAfter(workspace.rules::reset);
            default -> throw new JsonParseException("there is no such call");
        };
        driver.pause();
        change.run();
        status = Status.NONE;
    }

    private void move(Call call) {
        long amount = call.optional("amount").isPresent() ? call.number("amount", 0, Long.MAX_VALUE) : 1;
        String how = call.text("how");
        Function<DebugSession, Stop> move = switch (how) {
            case "step" -> session -> session.step(amount);
            case "reverseStep" -> session -> session.back(amount);
            case "next" -> DebugSession::next;
            case "reverseNext" -> DebugSession::reverseNext;
            case "finish" -> DebugSession::finish;
            case "reverseFinish" -> DebugSession::reverseFinish;
            case "resume" -> DebugSession::resume;
            case "reverseResume" -> DebugSession::reverseResume;
            case "toRound" -> session -> session.toRound(amount);
            case "toOutput" -> session -> session.toOutput(amount);
            case "goToRound" -> session -> session.goToRound(amount);
            case "toEvent" -> towards(call, (session, event) -> session.toEvent(event, call.optional("thread")));
            case "reverseToEvent" ->
                    towards(call, (session, event) -> session.backToEvent(event, call.optional("thread")));
            default -> throw new JsonParseException("there is no such move");
        };
        Runnable work = () -> {
            status = Status.NONE;
            try {
                DebugSession session = session();
                status = Status.of(move.apply(session), session);
                if (workspace.input.dropRejected(session.debugger(), workspace.rules.arguments())) {
                    status = status.and(Wording.DROPPED_INPUT);
                }
            } catch (Mistake e) {
                status = Status.of(e);
            } catch (RuntimeException | OutOfMemoryError e) {
                // The process lives on, since it may hold the only copy of an edit.
                status = Status.ofBug(e);
            }
        };
        if (how.equals("toRound")) {
            driver.start(new Driver.Move(work, true));
        } else if (how.equals("goToRound")) {
            driver.pause();
            driver.start(new Driver.Move(work, amount <= session().debugger().round()));
        } else {
            driver.startAfterReplay(new Driver.Move(work, how.startsWith("reverse") || how.equals("toOutput")));
        }
    }

    /** Reads the event now, since a move has no way to refuse a malformed call. */
    private static Function<DebugSession, Stop> towards(Call call, BiFunction<DebugSession, Event, Stop> move) {
        Event event = call.choice("event", Event.class);
        return session -> move.apply(session, event);
    }

    private void edit(Call call) {
        requireRevision(call);
        int to = call.index("to", workspace.document.text().length());
        workspace.edit(call.index("from", to), to, call.text("text"));
    }

    /** Removes the breakpoints in a range of the text, or sets one on its first command if there are none. */
    private void toggleBreakpoint(Call call) {
        requireRevision(call);
        int to = call.index("to", Integer.MAX_VALUE);
        int from = call.index("from", to);
        List<Trap> before = workspace.traps();
        List<Trap> inRange = before.stream().filter(trap ->
                trap instanceof Trap.Breakpoint(_, int offset, _, _) && offset >= from && offset < to).toList();
        List<Trap> touched = inRange.isEmpty() ? List.of(session().breakAt(from, "that place")) : inRange;
        touched.stream().filter(before::contains).forEach(trap -> session().delete(trap.number()));
    }

    private void addBreakpoint(Call call) {
        Optional<String> cell = call.optional("cell");
        if (cell.isPresent() && call.optional("value").isEmpty()) {
            throw new Mistake("a breakpoint on cell " + cell.get()
                    + " needs the value to stop at; a watch stops at any change");
        }
        String place = call.text("place");
        session().breakAt(session().places().offset(place), place, call.optional("thread"),
                call.optional("value").map(value -> session().condition(cell, Comparison.EQUAL, value)));
    }

    private void changeWatches(Runnable change) {
        // A turn that waits for input has noted the watched cells by their order.
        if (driver.isWaiting()) {
            driver.pause();
        }
        change.run();
    }

    private void give(Runnable input) {
        input.run();
        driver.linger();
    }

    private void startOverAfter(Runnable change) {
        change.run();
        // Other rules, such as wider cells, may accept what was rejected.
        workspace.input.undoCut();
        workspace.startOver();
    }

    private void requireRevision(Call call) {
        if (call.index("revision", Integer.MAX_VALUE) != workspace.document.revision()) {
            throw new Mistake("the text has been changed in another window");
        }
    }

    private DebugSession session() {
        return workspace.session().orElseThrow(() -> new Mistake("the program cannot run until its error is fixed"));
    }
}
