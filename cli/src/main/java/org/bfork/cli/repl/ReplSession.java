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
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.SourceOptions;
import org.bfork.inspect.debug.Workbench;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import picocli.CommandLine.ParseResult;

/** Reads lines, runs them, and shows the tape. */
final class ReplSession {
    private static final Pattern DIRECTIVE = Pattern.compile("(:\\p{L}++)\\s*+(.*)");

    private final ParseResult arguments;
    private final Dialogue dialogue;
    private final Screen screen;
    private final Workbench workbench;
    private final Entry entry = new Entry();
    private boolean open = true;

    ReplSession(ParseResult arguments, Dialogue dialogue) {
        this.arguments = arguments;
        this.dialogue = dialogue;
        this.screen = dialogue.screen();
        this.workbench = new Workbench(DialectOptions.dialect(arguments));
    }

    void run(Optional<Source> prelude) throws IOException {
        if (dialogue.isTyped()) {
            screen.print("Type code to run it, or :help.");
        }
        prelude.ifPresent(this::execute);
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
            if (!entry.add(line) || entry.length() > Dialogue.MAX_ENTRY_BYTES) {
                execute(entry.take());
            }
        }
    }

    /** A loop that is open at the end of input is an error, unless the dialect is lenient. */
    private void finish() {
        if (!entry.isEmpty()) {
            execute(entry.take());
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
            switch (found.get()) {
                case LOAD -> load(operand.replaceFirst("^(['\"])(.*)\\1$", "$2"));
                case RESET -> reset();
                case HELP -> screen.print(Directive.help());
                case QUIT -> open = false;
            }
        }
    }

    private void load(String file) {
        try {
            // Standard input is taken, so - is a file like any other here.
            execute(SourceOptions.readFile(file.equals("-") ? "./-" : file, arguments).source());
        } catch (ExitException e) {
            screen.report(e.report());
        }
    }

    private void reset() {
        entry.take();
        workbench.reset();
        dialogue.discardAskedInput();
        dialogue.show(workbench.tape());
    }

    private void execute(Source code) {
        try {
            workbench.run(code, dialogue.runOptions(() -> code), dialogue.input(), screen.programOutput())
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
            screen.report(Failures.describe(failure, code, workbench.threadsStarted() > 1));
        }
    }
}
