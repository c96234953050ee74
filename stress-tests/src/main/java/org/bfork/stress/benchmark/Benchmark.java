package org.bfork.stress.benchmark;

import java.io.IOException;
import picocli.CommandLine;

/** The benchmark's entry point. Tables go to standard output as Markdown, and progress to standard error. */
public final class Benchmark {
    private Benchmark() { }

    public static void main(String[] arguments) {
        System.exit(command().execute(arguments));
    }

    /** Its status is 1 if bfork's output was wrong or nothing could be measured. A missed target is no failure. */
    static CommandLine command() {
        return new CommandLine(new Plan()).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false)
                .setExecutionExceptionHandler((thrown, command, _) -> {
                    // The message of an IOException may be no more than a path.
                    Object cause = thrown instanceof IOException ? thrown : thrown.getMessage();
                    command.getErr().println("benchmark: " + cause);
                    return 1;
                });
    }
}
