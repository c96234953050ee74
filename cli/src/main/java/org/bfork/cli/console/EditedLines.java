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
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Lines that are typed at a terminal, with editing, history and completion. */
final class EditedLines implements Lines {
    private final Terminal terminal;
    private final LineReader commands;
    /** Has a history of its own, and no completion. */
    private final LineReader data;
    /** What is left of a paste of several lines. */
    private final Deque<String> pasted = new ArrayDeque<>();

    EditedLines(Completer completer) throws IOException {
        // Asking the terminal about grapheme clusters would swallow keys that were typed ahead.
        this.terminal = TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).graphemeCluster(false)
                .signalHandler(Terminal.SignalHandler.SIG_DFL).build();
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
        terminal.close();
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
