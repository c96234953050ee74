package org.bfork.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** Runs the command line as a real process: {@code Bfork.with("-s", ",.").run("A").out()}. */
public final class Bfork {
    /** With {@code -Dbfork.executable=FILE}, the tests run that in place of this build's classes. */
    private static final String EXECUTABLE = System.getProperty("bfork.executable");
    /** As {@code --stats} names it. */
    public static final String FORM = EXECUTABLE == null ? "JVM" : "executable";
    /** A shell that runs the build in the background leaves these signals ignored, which bfork would inherit. */
    private static final List<String> WITH_SIGNALS =
            OS.LINUX.isCurrentOs() ? List.of("/usr/bin/env", "--default-signal=INT,QUIT") : List.of();

    private final ProcessBuilder builder;

    /** What a process left behind. Its output has a character for each byte, and its errors are read as UTF-8. */
    public record Finished(int status, String out, String err) {
    }

    private Bfork(List<String> command) {
        builder = new ProcessBuilder(command);
        builder.environment().keySet().removeAll(
                List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "NO_COLOR", "BFORK_TRACE"));
        builder.environment().put("TERM", "xterm");
    }

    public static Bfork with(String... arguments) {
        return EXECUTABLE == null ? java(Main.class, arguments)
                : new Bfork(Stream.concat(Stream.of(EXECUTABLE), Stream.of(arguments)).toList());
    }

    /** Another main class, in a JVM like bfork's. */
    public static Bfork java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-ea:org.bfork...",
                "--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return new Bfork(command);
    }

    /** A shell script in which {@code bfork} is a function. */
    public static Bfork inShell(String script) {
        return new Bfork(List.of("sh", "-c", "bfork() { " + with().quoted() + " \"$@\"; }; " + script));
    }

    /** Applies a shell's redirection, such as {@code 2>/dev/null}. */
    public Bfork redirected(String redirection) {
        builder.command("sh", "-c", "exec " + quoted() + " " + redirection);
        return this;
    }

    /** Has a command such as {@code env} start it. */
    public Bfork under(String... command) {
        builder.command(Stream.concat(Stream.of(command), builder.command().stream()).toList());
        return this;
    }

    public Bfork in(Path folder) {
        builder.directory(folder.toFile());
        return this;
    }

    public Bfork withEnvironment(String name, String value) {
        builder.environment().put(name, value);
        return this;
    }

    /** Puts all three streams on a pseudo-terminal of 80 by 24, so that errors come with the output. */
    public Bfork atTerminal() {
        builder.command("script", "-qefc", "stty cols 80 rows 24; exec " + quoted(), "/dev/null");
        return withEnvironment("SHELL", "/bin/sh");
    }

    /** Runs to the end on empty input. */
    public Finished run() {
        return run("");
    }

    /** Runs to the end on this input, which has a character for each byte. */
    public Finished run(String input) {
        try (Session session = start()) {
            Thread.startVirtualThread(() -> {
                try (var in = session.process().getOutputStream()) {
                    in.write(input.getBytes(ISO_8859_1));
                } catch (IOException _) {
                    // A process need not read all its input.
                }
            });
            return session.finish();
        }
    }

    /** Starts a process to talk to. */
    public Session start() {
        List<String> command = builder.command();
        try {
            return new Session(
                    builder.command(Stream.concat(WITH_SIGNALS.stream(), command.stream()).toList()).start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            builder.command(command);
        }
    }

    private String quoted() {
        return builder.command().stream().map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
