package org.bfork.cli.process;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;

/** Opens the user's browser as if the user had: it outlives bfork, and has none of the launcher's settings. */
public final class Browser {
    /**
     * Becomes the program in its arguments, and first prints a line if there is one. In a session of its own the
     * program gets no signal from the terminal. Without setsid, as on macOS, it starts with those signals ignored.
     */
    private static final String DETACH = """
            case $1 in */*) [ -f "$1" ] && [ -x "$1" ] ;; *) command -v -- "$1" >/dev/null ;; esac || exit
            echo found
            command -v setsid >/dev/null && exec setsid -- "$@" >/dev/null
            trap '' HUP INT QUIT TSTP
            exec "$@" >/dev/null
            """;

    private Browser() {
    }

    /** Returns whether a program was found to open the address. */
    public static boolean open(String url) {
        String chosen = System.getenv().getOrDefault("BROWSER", "");
        try {
            if (Windows.isHost()) {
                // A program with windows is not on the console, so Ctrl-C does not reach it.
                start(chosen.isEmpty() ? List.of("rundll32", "url.dll,FileProtocolHandler", url) : List.of(chosen, url),
                        Redirect.DISCARD);
                return true;
            }
            String usual = System.getProperty("os.name").startsWith("Mac") ? "open" : "xdg-open";
            List<String> command = List.of("/bin/sh", "-c", DETACH, "sh", chosen.isEmpty() ? usual : chosen, url);
            try (InputStream answer = start(command, Redirect.PIPE).getInputStream()) {
                return answer.read() >= 0;
            }
        } catch (IOException _) {
            return false;
        }
    }

    private static Process start(List<String> command, Redirect output) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(output).redirectError(Redirect.DISCARD);
        UsersEnvironment.restore(builder.environment());
        Process process = builder.start();
        process.getOutputStream().close();
        return process;
    }
}
