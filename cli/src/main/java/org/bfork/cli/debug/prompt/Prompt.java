package org.bfork.cli.debug.prompt;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.console.Screen;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Operands;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.TapeView;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.jline.reader.impl.completer.ArgumentCompleter;
import org.jline.reader.impl.completer.NullCompleter;
import org.jline.reader.impl.completer.StringsCompleter;
import picocli.CommandLine.ParseResult;

/** Reads the debugger's commands and carries them out. */
public final class Prompt {
    private static final int MAX_CELLS_SHOWN = 100_000;

    private final DebugSession session;
    private final Debugger debugger;
    private final Dialogue dialogue;
    private final Screen screen;
    private final Display display;
    private final TrapCommands traps;
    /** What an empty line does. */
    private Optional<Request> again = Optional.empty();
    private boolean open = true;

    private Prompt(Source source, Dialect dialect, Dialogue dialogue) {
        this.dialogue = dialogue;
        this.screen = dialogue.screen();
        this.session = new DebugSession(source, dialect, dialogue.runOptions(source), dialogue.input(),
                screen.programOutput());
        this.debugger = session.debugger();
        this.display = new Display(session, dialogue);
        this.traps = new TrapCommands(session, screen);
    }

    /** The commands, a line for each. */
    public static String help() {
        return Verb.help();
    }

    /** Debugs a program on the standard streams, and returns the exit status. */
    public static int hold(ParseResult arguments) {
        Dialect dialect = DialectOptions.dialect(arguments);
        Script script = SourceOptions.read(arguments);
        ArgumentCompleter verbs = new ArgumentCompleter(new StringsCompleter(Verb.words()), NullCompleter.INSTANCE);
        return Dialogue.hold(arguments, script.inlineInput(), verbs,
                dialogue -> new Prompt(script.source(), dialect, dialogue).run());
    }

    private void run() throws IOException {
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
            case STEP -> display.show(session.step(request.positive(0, "the number of rounds")));
            case BACK, REVERSE_STEP -> display.show(session.back(request.positive(0, "the number of rounds")));
            case NEXT -> display.show(session.next());
            case FINISH -> display.show(session.finish());
            case UNTIL -> display.show(request.operand(0).map(session::until).orElseGet(session::untilNextLine));
            case CONTINUE -> display.show(session.resume());
            case REVERSE_NEXT -> display.show(session.reverseNext());
            case REVERSE_FINISH -> display.show(session.reverseFinish());
            case REVERSE_CONTINUE -> display.show(session.reverseResume());
            case BREAK -> traps.breakAt(request);
            case WATCH -> traps.watch(request);
            case DELETE -> traps.delete(request);
            case THREADS -> display.threads(request.positive(0, "a thread"));
            case THREAD -> follow(request.positive(0, "a thread"));
            case INFO -> info(request.operands().getFirst());
            case WHERE -> display.where();
            case LIST -> display.list(request.operand(0).map(line -> Operands.positive(line, "a line")));
            case TAPE -> showTape(request);
            case PRINT -> display.cell(request.operand(0).map(session::cell).orElse(tape().pointer()));
            case SET -> set(request);
            case OUTPUT -> display.output();
            case RESTART -> {
                restart();
                display.stop();
            }
            case RUN -> {
                restart();
                display.show(session.resume());
            }
            case HELP -> screen.print(Verb.help());
            case QUIT -> open = false;
        }
    }

    private void follow(long thread) {
        try {
            session.follow(thread);
        } catch (Mistake e) {
            throw new Mistake(e.getMessage() + "; threads lists the live ones");
        }
        display.stop();
    }

    private void info(String subject) {
        if ("breakpoints".startsWith(subject) || "watchpoints".startsWith(subject)) {
            traps.list();
        } else if ("threads".startsWith(subject)) {
            display.threads(1);
        } else {
            throw new Mistake("usage: " + Verb.INFO.usage());
        }
    }

    private TapeView tape() {
        return debugger.selected().tape();
    }

    private void showTape(Request request) {
        if (!request.has(0)) {
            dialogue.show(tape());
            return;
        }
        long first = session.cell(request.operands().getFirst());
        long last = session.cell(request.operands().getLast());
        if (Math.abs(last - first) >= MAX_CELLS_SHOWN) {
            throw new Mistake("tape shows at most " + MAX_CELLS_SHOWN + " cells at a time");
        }
        dialogue.show(tape(), Math.min(first, last), Math.max(first, last));
    }

    private void set(Request request) {
        long cell = session.set(request.operands().getFirst(), request.operands().getLast());
        dialogue.show(tape(), Math.max(tape().firstCell(), cell - 3), Math.min(tape().lastCell(), cell + 3));
    }

    private void restart() {
        debugger.restart();
        if (dialogue.asksForInput()) {
            debugger.forgetUnreadInput();
            dialogue.discardAskedInput();
        }
    }
}
