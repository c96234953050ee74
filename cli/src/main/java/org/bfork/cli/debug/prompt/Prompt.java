package org.bfork.cli.debug;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.console.Screen;
import org.bfork.cli.messages.Message;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.Halt;
import org.bfork.inspect.debug.TapeView;
import org.bfork.model.Dialect;
import org.bfork.model.Source;

/** Reads the debugger's commands and carries them out. */
final class DebugSession {
    private static final int MAX_CELLS_SHOWN = 100_000;

    private final Debugger debugger;
    private final int cellBits;
    private final Dialogue dialogue;
    private final Screen screen;
    private final Display display;
    private final TrapCommands traps;
    /** What an empty line does. */
    private Optional<Request> again = Optional.empty();
    private boolean open = true;

    DebugSession(Debugger debugger, Source source, Dialect dialect, Dialogue dialogue) {
        Places places = new Places(source);
        this.debugger = debugger;
        this.cellBits = dialect.cellBits();
        this.dialogue = dialogue;
        this.screen = dialogue.screen();
        this.display = new Display(debugger, places, dialogue);
        this.traps = new TrapCommands(debugger.traps(), places, screen);
    }

    void run() throws IOException {
        if (dialogue.isTyped()) {
            screen.print("Type help for the commands.");
        }
        display.stop();
        while (open) {
            try {
                interpret(dialogue.read("(bfork) ").orElse(Verb.QUIT.word()));
            } catch (Mistake e) {
                screen.report(Message.error(String.valueOf(e.getMessage())));
            } catch (InterruptedIOException e) {
                if (!dialogue.isTyped()) {
                    throw e;
                }
            }
        }
    }

    private void interpret(String line) {
        if (line.isBlank()) {
            again.ifPresent(this::carryOut);
            return;
        }
        again = Optional.empty();
        Request request = Request.parse(line);
        carryOut(request);
        again = request.verb().repeats() ? Optional.of(request) : Optional.empty();
    }

    private void carryOut(Request request) {
        switch (request.verb()) {
            case STEP -> advance(() -> debugger.step(request.positive(0, "the number of rounds")));
            case BACK -> back(request.positive(0, "the number of rounds"));
            case NEXT -> advance(debugger::next);
            case CONTINUE -> advance(debugger::resume);
            case BREAK -> traps.breakAt(request);
            case WATCH -> traps.watch(request, debugger.selected().tape());
            case DELETE -> traps.delete(request);
            case THREADS -> display.threads(request.positive(0, "a thread"));
            case THREAD -> follow(request.positive(0, "a thread"));
            case TAPE -> showTape(request);
            case SET -> set(request);
            case OUTPUT -> display.output();
            case RESTART -> restart();
            case HELP -> screen.print(Verb.help());
            case QUIT -> open = false;
        }
    }

    private void advance(Supplier<Halt> move) {
        requireRunning();
        long followed = debugger.selected().number();
        Halt halt = move.get();
        if (!debugger.hasEnded() && debugger.threads().noneMatch(thread -> thread.number() == followed)) {
            screen.print("Thread " + followed + " has ended.");
        }
        display.halt(halt);
    }

    private void back(long rounds) {
        if (debugger.isAtStart()) {
            throw new Mistake("the program is at its start");
        }
        int edits = debugger.edits();
        Halt halt = debugger.back(rounds);
        if (debugger.edits() < edits) {
            screen.print("Undid " + Display.count(edits - debugger.edits(), "set command") + ".");
        }
        display.halt(halt);
    }

    private void follow(long thread) {
        if (!debugger.select(thread)) {
            String state = thread > debugger.threadsStarted() ? "has not started" : "has ended";
            throw new Mistake("thread " + thread + " " + state + "; threads lists the live ones");
        }
        display.stop();
    }

    private void showTape(Request request) {
        TapeView tape = debugger.selected().tape();
        if (!request.has(0)) {
            dialogue.show(tape);
            return;
        }
        long first = request.cell(0, tape);
        long last = request.has(1) ? request.cell(1, tape) : first;
        if (Math.abs(last - first) >= MAX_CELLS_SHOWN) {
            throw new Mistake("tape shows at most " + MAX_CELLS_SHOWN + " cells at a time");
        }
        dialogue.show(tape, Math.min(first, last), Math.max(first, last));
    }

    private void set(Request request) {
        requireRunning();
        TapeView tape = debugger.selected().tape();
        long cell = request.cell(0, tape);
        if (!debugger.set(cell, request.value(1, cellBits))) {
            throw new Mistake("a tape that reaches cell " + cell + " needs more memory than --max-memory allows");
        }
        dialogue.show(tape, Math.max(tape.firstCell(), cell - 3), Math.min(tape.lastCell(), cell + 3));
    }

    private void restart() {
        debugger.restart();
        if (dialogue.asksForInput()) {
            debugger.forgetUnreadInput();
            dialogue.discardAskedInput();
        }
        display.stop();
    }

    private void requireRunning() {
        if (debugger.hasEnded()) {
            throw new Mistake("the program has ended; back and restart return to it");
        }
    }
}
