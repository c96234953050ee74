package org.bfork.cli.console;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Supplier;
import org.bfork.cli.messages.Advice;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.ExecutionOptions;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.Form;
import org.bfork.cli.process.StandardStream;
import org.bfork.inspect.debug.TapeView;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.jline.reader.Completer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/**
 * A tool's exchange with its user, at a terminal or on pipes. Commands and the program's input share standard input, a
 * line at a time. Ctrl-C interrupts the thread that holds the dialogue.
 */
public final class Dialogue {
    /** The most that is taken as one piece of code, as for a file. */
    public static final int MAX_ENTRY_BYTES = 256 << 20;

    private final ParseResult arguments;
    private final Screen screen;
    private final Lines lines;
    private final boolean typed;
    private final boolean asksForInput;
    private final BlockInput input;
    private final Advice advice;
    private final InputStream watchedInput;

    /** What a tool does with its dialogue. */
    public interface Talk {
        void hold(Dialogue dialogue) throws IOException;
    }

    private Dialogue(ParseResult arguments, Optional<String> inlineInput, Screen screen, Lines lines, boolean typed) {
        this.arguments = arguments;
        this.screen = screen;
        this.lines = lines;
        this.typed = typed;
        this.asksForInput = InputOptions.isStandard(arguments, inlineInput);
        this.input = asksForInput
                ? new AskedInput() : new InterruptibleInput(InputOptions.open(arguments, inlineInput));
        this.advice = NoteOptions.advice(arguments, screen::report);
        this.watchedInput = advice.watch(input);
    }

    /** Adds the options of a run that mean something in lockstep. */
    public static void addOptionsTo(CommandSpec model) {
        SourceOptions.addTo(model);
        DialectOptions.addTo(model);
        InputOptions.addTo(model);
        ExecutionOptions.addLimitsTo(model);
        NoteOptions.QUIET.addTo(model);
    }

    /** As {@link Form#requireJvm}, if lines are to be edited: JLine needs a JVM's foreign functions for that. */
    public static void requireForm() {
        if (editsLines()) {
            Form.requireJvm("editing lines at a terminal");
        }
    }

    /** Holds a dialogue on the standard streams, restores the terminal, and returns the exit status. */
    public static int hold(ParseResult arguments, Optional<String> inlineInput, Completer completer, Talk talk) {
        boolean typed = StandardStream.INPUT.isTerminal();
        return Screen.use(typed && StandardStream.OUTPUT.hasColour(), screen -> {
            try (Lines lines = open(screen, completer, typed)) {
                talk.hold(new Dialogue(arguments, inlineInput, screen, lines, typed));
                return ExitStatus.DONE;
            } catch (InterruptedIOException _) {
                return ExitStatus.INTERRUPTED;
            } catch (IOException e) {
                throw ExitException.cannot("read standard input", e);
            }
        });
    }

    public Screen screen() {
        return screen;
    }

    /** Whether a person is typing, not a script. */
    public boolean isTyped() {
        return typed;
    }

    /** The limits that were asked for, with the notes on a source printed as they arise. */
    public RunOptions runOptions(Supplier<Source> source) {
        return advice.listenTo(ExecutionOptions.runOptions(arguments), source);
    }

    /** The program's input. */
    public InputStream input() {
        return watchedInput;
    }

    /** Another input, which follows a {@code !} in the source. */
    public InputStream input(String inline) {
        return advice.watch(InputOptions.open(arguments, Optional.of(inline)));
    }

    /** Whether the program's input comes from the user, a line at a time. */
    public boolean asksForInput() {
        return asksForInput;
    }

    /** Drops what is left of a line that the program was given. */
    public void discardAskedInput() {
        if (asksForInput) {
            input.discard();
        }
    }

    /**
     * Reads a command; empty at the end of input.
     *
     * @throws InterruptedIOException on Ctrl-C, which ends the dialogue unless the tool catches it
     */
    public Optional<String> read(String prompt) throws IOException {
        screen.settle();
        input.reopen();
        if (Thread.interrupted() && !typed) {
            throw new InterruptedIOException();
        }
        return lines.command(prompt);
    }

    /** Says that Ctrl-C has stopped the program. */
    public void reportInterrupt() {
        if (typed) {
            screen.noteEcho();
        }
        screen.print("Interrupted.");
    }

    /** Shows the cells around the pointer. */
    public void show(TapeView tape) {
        screen.print(table(tape).aroundPointer());
    }

    /** Shows the cells from one index to another. */
    public void show(TapeView tape, long first, long last) {
        screen.print(table(tape).range(first, last));
    }

    private TapeTable table(TapeView tape) {
        return new TapeTable(tape, lines.columns(), screen.hasColour());
    }

    private static boolean editsLines() {
        return StandardStream.INPUT.isTerminal() && StandardStream.OUTPUT.isTerminal()
                && !"dumb".equals(System.getenv("TERM"));
    }

    private static Lines open(Screen screen, Completer completer, boolean typed) throws IOException {
        if (Form.CURRENT == Form.JVM && editsLines()) {
            return new EditedLines(completer);
        }
        return new PlainLines(new FileInputStream(FileDescriptor.in), typed ? screen::prompt : _ -> { });
    }

    /** Takes a line when the program wants a byte, and never one more. */
    private final class AskedInput extends BlockInput {
        @Override
        ByteBuffer nextBlock() throws IOException {
            if (typed) {
                screen.settle();
            } else {
                screen.programOutput().flush();
            }
            InputStream line = new ByteArrayInputStream(lines.data("input> "));
            return ByteBuffer.wrap(InputOptions.translate(arguments, line).readAllBytes());
        }
    }
}
