package org.bfork.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.jline.utils.Signals;

/** Lines from a pipe or a file, or from a terminal on which they cannot be edited. */
final class PlainLines implements Lines {
    private final BlockInput in;
    private final Consumer<String> prompter;

    PlainLines(InputStream in, Consumer<String> prompter) {
        this.in = new InterruptibleInput(in);
        this.prompter = prompter;
        Signals.register("INT", Thread.currentThread()::interrupt);
    }

    @Override
    public Optional<String> command(String prompt) throws IOException {
        String line = new String(data(prompt), UTF_8);
        return line.isEmpty() ? Optional.empty() : Optional.of(line.stripTrailing());
    }

    @Override
    public byte[] data(String prompt) throws IOException {
        prompter.accept(prompt);
        in.reopen();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int value = in.read(); value >= 0; value = in.read()) {
            line.write(value);
            if (value == '\n') {
                break;
            }
            if (line.size() > Dialogue.MAX_ENTRY_BYTES) {
                throw new IOException("a line may be at most 256 MiB long");
            }
        }
        return line.toByteArray();
    }

    @Override
    public int columns() {
        return USUAL_COLUMNS;
    }

    @Override
    public void close() {
        // Standard input is not this class's to close.
    }
}
