package org.bfork.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a newcomer types first either works or says what to type. */
class DispatchTest {
    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
    void helpIsTheSameAsTheOption() {
        assertEquals(new Bfork.Finished(0, Bfork.with("--help").run().out(), ""), Bfork.with("help").run());
        assertTrue(Bfork.with("help", "debug").run().out().startsWith("Usage: bfork debug "));
    }

    @Test
    void runIsAPlainRun() {
        assertEquals(new Bfork.Finished(0, "\1", ""), Bfork.with("run", "-s", "+.").run());
    }

    @ParameterizedTest
    @ValueSource(strings = {"help", "run", "compile", "fmt", "lsp", "dap", "compile -b",
        "compile --timeout 1m -i compile"})
    @Tag("slow")
    void aFileOfThatNameComesFirst(String arguments) throws IOException {
        String[] words = arguments.split(" ");
        Files.writeString(folder.resolve(words[0]), "++.");
        assertEquals(new Bfork.Finished(0, "\2", ""), Bfork.with(words).in(folder).run());
    }

    @ParameterizedTest
    @ValueSource(strings = {"run -s +", "compile -o p.c -s +", "compile compile -o p.c", "compile -qf run -o p.c"})
    @Tag("slow")
    void besideAnotherSourceTheWordIsTheCommand(String arguments) throws IOException {
        Files.writeString(folder.resolve("run"), "++.");
        Files.writeString(folder.resolve("compile"), "++.");
        assertEquals(new Bfork.Finished(0, "", ""), Bfork.with(arguments.split(" ")).in(folder).run());
    }

    @Test
    @Tag("slow")
    void wrongUsageBesideSuchAFileIsThatOfARun() throws IOException {
        Files.writeString(folder.resolve("compile"), "++.");
        assertEquals(Bfork.with("-s", "+", "--timeout").run(), Bfork.with("compile", "--timeout").in(folder).run());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"p.bf input.txt|-i input.txt", "-q|bfork -f -", "--debug p.bf|bfork debug",
        "--wrap p.bf|--rollover", "--ordered p.bf|--schedule ordered", "--brainfuck p.bf|--dialect brainfuck",
        "debug --stats p.bf|--stats is for bfork run", "help me|run, check, debug",
        "p.bf word|--input-text word", "p.bf check|comes first", "lint p.bf|the commands are", "-e +|-s CODE",
        "compile p.bf out|use -o out"})
    @Tag("slow")
    void wrongUsageSaysWhatToType(String arguments, String hint) throws IOException {
        Files.writeString(folder.resolve("p.bf"), "+.");
        Bfork.Finished run = Bfork.with(arguments.split(" ")).in(folder).run("+.");
        assertEquals(2, run.status());
        assertTrue(run.err().lines().anyMatch(line -> line.startsWith("  hint:") && line.contains(hint)), run.err());
    }

    @Test
    @Tag("slow")
    void aRunLoadsNoOtherTool() {
        String loaded = Bfork.java(Main.class, "-s", "+")
                .withEnvironment("JAVA_TOOL_OPTIONS", "-verbose:class").run().out();
        assertTrue(loaded.contains("org.bfork.cli.run.RunTool"), loaded);
        assertEquals(List.of(), Stream.of("org.bfork.cli.compile", "org.bfork.standalone", "org.bfork.cli.fmt",
                "org.bfork.cli.lsp", "org.bfork.cli.debug", "org.bfork.cli.editor", "org.bfork.inspect",
                "org.eclipse", "com.google").filter(loaded::contains).toList());
    }
}
