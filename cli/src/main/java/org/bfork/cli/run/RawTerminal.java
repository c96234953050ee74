package org.bfork.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.process.Windows;
import org.jline.utils.Signals;

/** While open, the terminal on standard input hands over each key at once and shows none. Ctrl-C still interrupts. */
final class RawTerminal implements AutoCloseable {
    private final String savedSettings;
    private boolean isClosed;

    private RawTerminal(String savedSettings) {
        this.savedSettings = savedSettings;
    }

    /** The caller sees to it that a signal waits for {@link #close()}. */
    static RawTerminal enter() {
        if (Windows.isHost()) {
            throw ExitException.usage("--raw-input is not available on Windows");
        }
        RawTerminal terminal = new RawTerminal(stty("-g"));
        // A shell puts its own settings back on Ctrl-Z, and fg does not undo that.
        Signals.register("CONT", terminal::makeRaw);
        terminal.makeRaw();
        return terminal;
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        stty(savedSettings);
    }

    private synchronized void makeRaw() {
        if (!isClosed) {
            stty("-icanon", "-echo", "min", "1", "time", "0");
        }
    }

    /** The child ignores Ctrl-C, which the terminal sends to it too, so that a second one cannot stop the restoring. */
    private static String stty(String... settings) {
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", "trap '' INT; command -p stty \"$@\"", "sh"));
        command.addAll(List.of(settings));
        try {
            Process stty = new ProcessBuilder(command).redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .redirectErrorStream(true).start();
            String answer = new String(stty.getInputStream().readAllBytes(), UTF_8).strip();
            if (stty.onExit().join().exitValue() != 0) {
                throw new IOException(answer);
            }
            return answer;
        } catch (IOException e) {
            throw ExitException.cannot("set the terminal for --raw-input", e);
        }
    }
}
