package org.bfork.cli.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.Main;
import org.bfork.cli.process.HeapSweeper;
import org.bfork.cli.process.Signals;

/**
 * The run that the JVM watches to make its start-up cache. What is used here starts fast later; what is left out only
 * starts slower. Each class in the cache adds a little to every start, so the interactive tools are left out.
 */
final class Training {
    /** Multiplies, scans, copies and branches, in a loop that writes and so cannot be folded away. */
    private static final String WORK = ">>+>+>+<<<<++++++++[>++++++++<-]>[>>>>>++++++[>++++[>+++>+<<-]>[-<+>]<[-]<-]"
            + ">>>[->+<]>[[-]<+>]<[-]<<<<<[<]>[>]<<<<.-]";
    /** Goes on until its time is up, so that it is compiled in mid-run. */
    private static final String ENDLESS = "+[>>+>+>+[<]>[>]<[-<]<+++[>++[>+>+<<-]<-]>>[-]>[-]<<<<]";
    private static final String FORKS = "YYYYYYYY>,+.>++++++++++.";

    private Training() {
    }

    public static void main(String[] arguments) throws IOException {
        HeapSweeper.start();
        Signals.endOnQuit();
        Path file = Files.createTempFile("bfork", ".bf");
        try {
            Main.run(Files.writeString(file, "A long comment in Unicode: é".repeat(200)).toString());
            Files.writeString(file, "#!/usr/bin/env bfork\n" + WORK + ",[.[-],]");
            train(file.toString());
        } finally {
            Files.delete(file);
        }
        Main.exit(0);
    }

    private static void train(String file) {
        for (String engine : List.of("auto", "native", "bytecode")) {
            for (String bits : List.of("8", "16", "32", "64")) {
                Main.run("--engine", engine, "--cell-bits", bits, "-i", file, file);
                Main.run("--engine", engine, "--cell-bits", bits, "-d", "brainfuck", "--eof", "0", "-f", file);
            }
            Main.run("--engine", engine, "--timeout", "300ms", "-lrs", ENDLESS);
            Main.run("--engine", engine, "--timeout", "300ms", "-d", "brainfuck", "-s", ENDLESS);
            Main.run("--engine", engine, "--stats", "-s", "Yes -<" + FORKS);
        }
        for (String schedule : List.of("ordered", "lockstep")) {
            Main.run("--schedule", schedule, "--max-memory", "64M", "-s", FORKS);
        }
        for (String format : List.of("utf8", "decimal")) {
            Main.run("--io", format, "--input-text", "1", "-s", ",.");
        }
        Main.run("--crlf", "--input-text", "a", "-s", ",");
        Main.run("--inline-input", "-s", ",!a\r\n");
        Main.run("-s", "[");
    }
}
