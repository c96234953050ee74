package org.bfork.cli.console;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.bfork.cli.tool.DialectOptions;
import org.bfork.cli.tool.ExecutionOptions;
import org.bfork.cli.tool.ExitException;
import org.bfork.cli.tool.ExitStatus;
import org.bfork.cli.tool.Inputs;
import org.bfork.cli.tool.Notes;
import org.bfork.cli.tool.Option;
import org.bfork.cli.tool.SourceOptions;
import org.bfork.cli.tool.StandardStream;
import org.bfork.cli.tool.ValueType;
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

    private static final Option<String> INPUT =
            Option.of(ValueType.FILE, "The program's input (default: asked for, a line at a time).", "-i", "--input");

    private final ParseResult arguments;
    private final Screen screen;
    private final Lines lines;
    private final boolean typed;
    private final BlockInput input;

    /** What a tool does with its dialogue. */
    public interface Talk {
        void hold(Dialogue dialogue) throws IOException;
    }

    private Dialogue(ParseResult arguments, Screen screen, Lines lines, boolean typed) {
        this.arguments = arguments;
        this.screen = screen;
        this.lines = lines;
        this.typed = typed;
        this.input = asksForInput() ? new AskedInput() : new InterruptibleInput(Inputs.open(arguments));
    }

    /** Adds the options of a run that mean something in lockstep. */
    public static void addOptionsTo(CommandSpec model) {
        SourceOptions.addTo(model);
        DialectOptions.addTo(model);
        INPUT.addTo(model);
        ExecutionOptions.addLimitsTo(model);
        Notes.QUIET.addTo(model);
    }

    /** Holds a dialogue on the standard streams, restores the terminal, and returns the exit status. */
    public static int hold(ParseResult arguments, Completer completer, Talk talk) {
        boolean typed = StandardStream.INPUT.isTerminal();
        return Screen.use(typed && StandardStream.OUTPUT.hasColour(), screen -> {
            try (Lines lines = open(screen, completer, typed)) {
                talk.hold(new Dialogue(arguments, screen, lines, typed));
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
    public RunOptions runOptions(Source source) {
        return ExecutionOptions.runOptions(arguments)
                .withNotes(Notes.kinds(arguments), note -> screen.report(Notes.describe(note, source)));
    }

    /** The program's input. */
    public InputStream input() {
        return input;
    }

    /** Whether the program's input comes from the user, not from {@code --input}. */
    public boolean asksForInput() {
        return INPUT.in(arguments).orElse("-").equals("-");
    }

    /** Drops what is left of a line that the program was given. */
    public void discardAskedInput() {
        if (asksForInput()) {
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

    private static Lines open(Screen screen, Completer completer, boolean typed) throws IOException {
        if (typed && StandardStream.OUTPUT.isTerminal() && !"dumb".equals(System.getenv("TERM"))) {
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
            return ByteBuffer.wrap(lines.data("input> "));
        }
    }
}
