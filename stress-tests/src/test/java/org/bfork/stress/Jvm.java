package org.bfork.stress;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bfork.cli.Main;

/** Commands that run a class of this build in a JVM of its own, with as many carrier threads as this one. */
public final class Jvm {
    private static final String CARRIERS = "jdk.virtualThreadScheduler.parallelism";

    private Jvm() { }

    /** The command line, before its arguments. */
    public static List<String> bfork(String... flags) {
        return running(Main.class, flags);
    }

    static List<String> running(Class<?> main, String... flags) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1",
                "-ea:org.bfork...",
                "--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(flags));
        if (System.getProperty(CARRIERS) != null) {
            command.add("-D" + CARRIERS + "=" + System.getProperty(CARRIERS));
        }
        command.add(main.getName());
        return command;
    }
}
