package org.bfork.cli.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** What the standard streams are connected to. */
public enum StandardStream {
    INPUT(0), OUTPUT(1), ERROR(2);

    private final int descriptor;

    StandardStream(int descriptor) {
        this.descriptor = descriptor;
    }

    public boolean isTerminal() {
        try {
            return namesTerminal(Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)));
        } catch (IOException _) {
            return systemCallsItTerminal();
        }
    }

    /** Whether a path, or what its links lead to, is a terminal's. */
    public static boolean leadsToTerminal(Path path) {
        try {
            return namesTerminal(path.toRealPath());
        } catch (IOException _) {
            // A pipe has no path.
            return false;
        }
    }

    private static boolean namesTerminal(Path path) {
        String device = path.toString();
        return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
    }

    /** Whether this is a terminal that obeys escape codes. */
    public boolean takesEscapes() {
        return !"dumb".equals(System.getenv("TERM")) && (!Windows.isHost() || Windows.terminalTakesEscapes())
                && isTerminal();
    }

    /** Whether to write colour here: at a terminal that can show it, and never under {@code NO_COLOR}. */
    public boolean hasColour() {
        String noColour = System.getenv("NO_COLOR");
        return (noColour == null || noColour.isEmpty()) && takesEscapes();
    }

    /** Works without /proc, but has to start the linker. Java's own console cannot tell the streams apart. */
    boolean systemCallsItTerminal() {
        try {
            return TerminalProvider.load("ffm").isSystemStream(switch (this) {
                case INPUT -> SystemStream.Input;
                case OUTPUT -> SystemStream.Output;
                case ERROR -> SystemStream.Error;
            });
        } catch (IOException | LinkageError _) {
            return false;
        }
    }
}
