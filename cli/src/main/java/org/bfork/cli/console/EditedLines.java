package org.bfork.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jline.reader.Completer;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.InfoCmp;

/** Lines that are typed at a terminal, with editing, history and completion. */
final class EditedLines implements Lines {
    private static final String USUAL_TYPE = "xterm";
    private static final int USUAL_ROWS = 24;

    private final Terminal terminal;
    /** Whether the terminal came without a size, as a serial line does. JLine can then draw no prompt. */
    private final boolean lacksSize;
    private final LineReader commands;
    /** Has a history of its own, and no completion. */
    private final LineReader data;
    /** What is left of a paste of several lines. */
    private final Deque<String> pasted = new ArrayDeque<>();

    EditedLines(Completer completer) throws IOException {
        // Asking the terminal about grapheme clusters would swallow keys that were typed ahead.
        this.terminal = TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).graphemeCluster(false)
                .type(knownType()).signalHandler(Terminal.SignalHandler.SIG_DFL).build();
        this.lacksSize = terminal.getColumns() == 0 || terminal.getRows() == 0;
        if (lacksSize) {
            terminal.setSize(Size.of(USUAL_COLUMNS, USUAL_ROWS));
        }
        Thread main = Thread.currentThread();
        terminal.handle(Terminal.Signal.INT, _ -> main.interrupt());
        this.commands = reader().completer(completer).build();
        this.data = reader().variable(LineReader.DISABLE_COMPLETION, true).build();
    }

    @Override
    public Optional<String> command(String prompt) throws IOException {
        return read(commands, prompt);
    }

    @Override
    public byte[] data(String prompt) throws IOException {
        return read(data, prompt).map(line -> line + "\n").orElse("").getBytes(UTF_8);
    }

    @Override
    public int columns() {
        return terminal.getColumns();
    }

    @Override
    public void close() throws IOException {
        if (lacksSize) {
            terminal.setSize(Size.of(0, 0));
        }
        terminal.close();
    }

    /** JLine would log a stack trace for a type that this system has no description of. */
    private static String knownType() {
        String type = System.getenv().getOrDefault("TERM", USUAL_TYPE);
        try {
            InfoCmp.getInfoCmp(type);
            return type;
        } catch (IOException | IllegalArgumentException _) {
            return USUAL_TYPE;
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return USUAL_TYPE;
        }
    }

    private LineReaderBuilder reader() {
        return LineReaderBuilder.builder().terminal(terminal).parser(new DefaultParser().escapeChars(null))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.INSERT_TAB, false);
    }

    private Optional<String> read(LineReader reader, String prompt) throws IOException {
        try {
            if (pasted.isEmpty()) {
                reader.readLine(prompt).lines().forEach(pasted::add);
            }
            return Optional.of(pasted.isEmpty() ? "" : pasted.remove());
        } catch (EndOfFileException | IOError _) {
            return Optional.empty();
        } catch (UserInterruptException _) {
            throw new InterruptedIOException();
        }
    }
}
