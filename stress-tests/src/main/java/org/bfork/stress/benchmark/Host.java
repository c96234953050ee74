package org.bfork.stress.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs a class that times the library, in a JVM of its own with no flags, as an embedder's would be. */
final class Host {
    private Host() { }

    /** What it prints. */
    static List<String> lines(Class<?> main, boolean machineCode, int... arguments)
            throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(Scratch.JAVA, "-cp", System.getProperty("java.class.path"), main.getName()));
        IntStream.of(arguments).mapToObj(Integer::toString).forEach(command::add);
        if (machineCode) {
            command.add(1, "--enable-native-access=ALL-UNNAMED");
        }
        Process process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
        try (BufferedReader out = process.inputReader()) {
            List<String> lines = out.lines().toList();
            if (process.waitFor() != 0) {
                throw new IllegalStateException(main.getSimpleName() + " has failed");
            }
            return lines;
        }
    }
}
