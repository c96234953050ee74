package org.bfork.cli.repl;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.console.Screen;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.inspect.debug.Workbench;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import picocli.CommandLine.ParseResult;

/** Reads lines, runs them, and shows the tape. */
final class ReplSession {
    /** Only after {@code :save} and its short forms is a {@code !} part of the word, and not of a file's name. */
    private static final Pattern DIRECTIVE = Pattern.compile("(:s\\p{L}*+!|:\\p{L}++)\\s*+(.*)");
    private static final int NAME_CHARACTERS = 40;

    private final ParseResult arguments;
    private final Dialogue dialogue;
    private final Screen screen;
    private final Optional<Script> prelude;
    private final Dialect dialect;
    private final Workbench workbench;
    private final History history;
    private final Entry entry = new Entry();
    private boolean open = true;

    ReplSession(ParseResult arguments, Dialogue dialogue, Optional<Script> prelude) {
        this.arguments = arguments;
        this.dialogue = dialogue;
        this.screen = dialogue.screen();
        this.prelude = prelude;
        this.dialect = DialectOptions.dialect(arguments);
        this.workbench = new Workbench(dialect);
        this.history = new History(workbench);
    }

    void run() throws IOException {
        if (dialogue.isTyped()) {
            screen.print("Type code to run it, or :help.");
        }
        prelude.ifPresent(script -> execute("the program on the command line", script.source()));
        while (open) {
            try {
                dialogue.read(entry.isEmpty() ? "bfork> " : "  ...> ").ifPresentOrElse(this::interpret, this::finish);
            } catch (InterruptedIOException e) {
                if (!dialogue.isTyped()) {
                    throw e;
                }
                entry.take();
            }
        }
    }

    private void interpret(String line) {
        Matcher directive = DIRECTIVE.matcher(line.strip());
        if (directive.matches()) {
            obey(directive.group(1), directive.group(2));
        } else if (entry.isEmpty() && Directive.needsNoColon(line.strip().toLowerCase(Locale.ROOT))) {
            obey(":" + line.strip().toLowerCase(Locale.ROOT), "");
        } else if (!line.isBlank() || !entry.isEmpty()) {
            if (entry.isEmpty() && !NoteOptions.QUIET.isIn(arguments)) {
                Directive.lackingColon(line).ifPresent(meant -> screen.report(
                        Message.note("a line without a colon runs as code; did you mean " + meant.usage() + "?")));
            }
            if (!entry.add(line) || entry.length() > Dialogue.MAX_ENTRY_BYTES) {
                executeEntry();
            }
        }
    }

    /** A loop that is open at the end of input is an error, unless the dialect is lenient. */
    private void finish() {
        if (!entry.isEmpty()) {
            executeEntry();
        }
        open = false;
    }

    private void obey(String word, String operand) {
        Optional<Directive> found = Directive.named(word);
        if (found.isEmpty()) {
            screen.report(Message.error(
                    "unknown command " + word + "; there are " + String.join(", ", Directive.words())));
        } else if (found.get().takesOperand() == operand.isEmpty()) {
            screen.report(Message.error("usage: " + found.get().usage()));
        } else {
            carryOut(found.get(), HomeFolder.expand(operand.replaceFirst("^(['\"])(.*)\\1$", "$2")));
        }
    }

    private void carryOut(Directive directive, String file) {
        try {
            switch (directive) {
                case LOAD -> load(file);
                case RESET -> reset();
                case UNDO -> undo();
                case SAVE, SAVE_OVER -> save(file, directive == Directive.SAVE_OVER);
                case HELP -> screen.print(Directive.help());
                case QUIT -> open = false;
            }
        } catch (ExitException e) {
            screen.report(e.report());
        }
    }

    private void load(String file) {
        // Standard input is taken, so - is a file like any other here.
        execute(":load " + file, SourceOptions.readFile(file.equals("-") ? "./-" : file, arguments).source());
    }

    private void reset() {
        entry.take();
        history.reset();
        dialogue.discardAskedInput();
        dialogue.show(workbench.tape());
    }

    private void undo() {
        if (entry.isEmpty()) {
            history.undo().ifPresentOrElse(this::showUndone, () -> screen.print(history.hasForgotten()
                    ? "Nothing to undo: there was no room to keep the earlier tapes." : "Nothing to undo."));
        } else {
            entry.take();
            screen.print("Dropped the unfinished lines.");
        }
    }

    private void showUndone(History.Change change) {
        screen.print("Undid: " + TerminalText.escape(change.name()));
        if (change.read()) {
            // Or the rest of its line would answer the next entry that reads.
            dialogue.discardAskedInput();
            screen.print("Its input is not put back.");
        }
        if (change.wrote()) {
            screen.print("Its output is not taken back.");
        }
        dialogue.show(workbench.tape());
    }

    private void save(String file, boolean mayReplace) {
        SavedProgram program = new SavedProgram(file, history.draft(), arguments, prelude.flatMap(Script::inlineInput));
        program.write(mayReplace);
        screen.print("Saved " + TerminalText.escape(file) + (entry.isEmpty() ? "" : ", without the unfinished lines"));
        program.caveats().stream()
                .filter(caveat -> caveat.severity() != Message.Severity.NOTE || !NoteOptions.QUIET.isIn(arguments))
                .forEach(screen::report);
    }

    private void executeEntry() {
        Source code = entry.take();
        String line = code.text().strip().replace('\n', ' ');
        boolean fits = line.codePointCount(0, line.length()) <= NAME_CHARACTERS;
        execute(fits ? line : line.substring(0, line.offsetByCodePoints(0, NAME_CHARACTERS)) + "...", code);
    }

    private void execute(String name, Source code) {
        try {
            history.run(name, code, dialogue.runOptions(() -> code), dialogue.input(), screen.programOutput())
                    .ifPresent(failure -> report(failure, code));
        } catch (SyntaxException e) {
            screen.report(Failures.describe(e, code));
            return;
        }
        if (workbench.threadsStarted() > 1) {
            screen.print(workbench.threadsStarted() + " threads ran. The first one's tape stays:");
        }
        dialogue.show(workbench.tape());
    }

    private void report(RunException failure, Source code) {
        if (failure.ending() == Ending.CANCELLED) {
            dialogue.reportInterrupt();
        } else {
            screen.report(Failures.describe(failure, code, dialect, workbench.threadsStarted() > 1));
        }
    }
}
