package org.bfork.cli.debug.prompt;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Optional;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.console.Screen;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Operands;
import org.bfork.cli.debug.session.Stop;
import org.bfork.cli.debug.session.Wording;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.InputFiles;
import org.bfork.inspect.debug.TapeView;
import org.bfork.inspect.debug.ThreadName;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.jline.reader.impl.completer.ArgumentCompleter;
import org.jline.reader.impl.completer.NullCompleter;
import org.jline.reader.impl.completer.StringsCompleter;
import picocli.CommandLine.ParseResult;

/** Reads the debugger's commands and carries them out. */
public final class Prompt {
    private static final int MAX_CELLS_SHOWN = 100_000;

    private final ParseResult arguments;
    private final Dialect dialect;
    private final Dialogue dialogue;
    private final Screen screen;
    private Script script;
    private DebugSession session;
    private Display display;
    /** What an empty line does. */
    private Optional<Request> again = Optional.empty();
    private boolean open = true;

    private Prompt(ParseResult arguments, Script script, Dialect dialect, Dialogue dialogue) {
        this.arguments = arguments;
        this.dialect = dialect;
        this.dialogue = dialogue;
        this.screen = dialogue.screen();
        this.script = script;
        this.session = new DebugSession(script.source(), dialect, dialogue.runOptions(this::source), dialogue.input(),
                screen.programOutput());
        this.display = new Display(session, dialogue);
    }

    /** The commands, a line for each. */
    public static String help() {
        return Verb.help();
    }

    /** Debugs a program on the standard streams, and returns the exit status. */
    public static int hold(ParseResult arguments) {
        Dialect dialect = DialectOptions.dialect(arguments);
        Script script = SourceOptions.read(arguments);
        ArgumentCompleter verbs = new ArgumentCompleter(new StringsCompleter(Verb.words()),
                new StringsCompleter(Request.EVENTS), NullCompleter.INSTANCE);
        return Dialogue.hold(arguments, script.inlineInput(), verbs,
                dialogue -> new Prompt(arguments, script, dialect, dialogue).run());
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
        TrapCommands traps = new TrapCommands(session, screen);
        switch (request.verb()) {
            case STEP -> display.show(session.step(request.positive(0, "the number of rounds")));
            case BACK, REVERSE_STEP -> display.show(back(request));
            case NEXT -> display.show(session.next());
            case FINISH -> display.show(session.finish());
            case UNTIL -> display.show(until(request));
            case CONTINUE -> display.show(session.resume());
            case REVERSE_NEXT -> display.show(session.reverseNext());
            case REVERSE_FINISH -> display.show(session.reverseFinish());
            case REVERSE_CONTINUE -> display.show(session.reverseResume());
            case ROUND -> display.show(
                    session.goToRound(Operands.upTo(Long.MAX_VALUE, request.operands().getFirst(), "a round")));
            case BREAK -> traps.breakAt(request);
            case WATCH -> traps.watch(request);
            case DELETE -> traps.delete(request);
            case THREADS -> display.threads(request.operand(0).map(this::firstToList).orElse(1L));
            case THREAD -> follow(request.operands().getFirst());
            case INFO -> info(request.operands().getFirst(), traps);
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
            case RELOAD -> reload();
            case HELP -> request.operand(0).ifPresentOrElse(this::explain, () -> screen.print(Verb.help()));
            case QUIT -> open = false;
        }
        dropRejectedInput();
    }

    /** Only what was asked for can be given again. A reload may have put inline input in its place. */
    private void dropRejectedInput() {
        if (dialogue.asksForInput() && script.inlineInput().isEmpty() && session.debugger().forgetRejectedInput()) {
            dialogue.discardAskedInput();
            screen.print(Wording.DROPPED_INPUT);
        }
    }

    private void explain(String word) {
        try {
            screen.print(Explanations.of(Verb.named(word)));
        } catch (Mistake e) {
            screen.print(Verb.help());
            throw e;
        }
    }

    private Stop until(Request request) {
        return request.event().map(event -> session.toEvent(event, request.thread(request.operandsAfterFirst())))
                .or(() -> request.operand(0).map(session::until)).orElseGet(session::untilNextLine);
    }

    private Stop back(Request request) {
        return request.event().map(event -> session.backToEvent(event, request.thread(request.operandsAfterFirst())))
                .orElseGet(() -> session.back(request.positive(0, "the number of rounds")));
    }

    /** A number need not be that of a live thread. */
    private long firstToList(String thread) {
        ThreadName name = Operands.thread(thread);
        return name.isPath() ? session.liveThread(thread) : name.key();
    }

    private void follow(String thread) {
        try {
            session.follow(thread);
        } catch (Mistake e) {
            throw new Mistake(e.getMessage() + "; threads lists the live ones");
        }
        display.stop();
    }

    private void info(String subject, TrapCommands traps) {
        if ("breakpoints".startsWith(subject) || "watchpoints".startsWith(subject)) {
            traps.list();
        } else if ("threads".startsWith(subject)) {
            display.threads(1);
        } else {
            throw Verb.INFO.misuse();
        }
    }

    private TapeView tape() {
        return session.debugger().selected().tape();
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
        session.debugger().restart();
        if (dialogue.asksForInput()) {
            session.debugger().forgetUnreadInput();
            dialogue.discardAskedInput();
        }
    }

    /** A file that cannot be read or run leaves the session as it is. */
    private void reload() {
        String file = SourceOptions.file(arguments).filter(name -> !InputFiles.isStream(name))
                .orElseThrow(() -> new Mistake("the program has no file that could be read again"));
        try {
            Script edited = SourceOptions.readFile(file, arguments);
            if (edited.inlineInput().equals(script.inlineInput()) && session.adopt(edited.source())) {
                screen.print("The commands are the same, so the run stays where it is.");
            } else {
                startOver(edited);
            }
            script = edited;
            display = new Display(session, dialogue);
            display.stop();
        } catch (ExitException e) {
            screen.report(e.report());
        }
    }

    private void startOver(Script edited) {
        InputStream input = dialogue.asksForInput() ? dialogue.input() : session.debugger().inputFromStart();
        if (edited.inlineInput().isPresent() || script.inlineInput().isPresent()) {
            input = dialogue.input(edited.inlineInput().orElse(""));
        }
        DebugSession next = new DebugSession(edited.source(), dialect, dialogue.runOptions(this::source), input,
                screen.programOutput());
        dialogue.discardAskedInput();
        next.takeTrapsOf(session);
        int lost = session.debugger().traps().all().size() - next.debugger().traps().all().size();
        session.debugger().close();
        session = next;
        screen.print("The commands or the # marks have changed, so the run starts again.");
        if (lost > 0) {
            screen.print("Deleted " + Wording.count(lost, "breakpoint") + " with no command left to stop at.");
        }
        if (!next.debugger().traps().all().isEmpty()) {
            new TrapCommands(next, screen).list();
        }
    }

    private Source source() {
        return script.source();
    }
}
