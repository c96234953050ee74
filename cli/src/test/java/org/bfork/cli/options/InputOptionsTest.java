package org.bfork.cli.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputOptionsTest {
    @TempDir
    private Path folder;

    @Test
    void aWordIsTheInputByteForByte() {
        assertEquals(new Bfork.Finished(0, "-\u00c3\u00a9\u00ff", ""),
                Bfork.inShell("bfork --eof 0 -s ',[.,]' --input-text \"$(printf -- '-\\303\\251\\377')\"").run("no"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "profile", "debug", "repl"})
    @Tag("slow")
    void everyToolTakesInlineWindowsText(String tool) throws IOException {
        Files.writeString(folder.resolve("p.bf"), "#!/bin/bfork\r\n,[.,]!a]\r\nb!");
        Bfork.Finished run = Bfork.with(tool, "--inline-input", "--crlf", "--eof", "0", "-q", "p.bf").in(folder)
                .run(tool.equals("debug") ? "continue\n" : "");
        assertEquals("", run.err());
        assertTrue(run.out().contains("a]\nb!"), run.out());
    }

    @Test
    void checkSeesOnlyTheSource() {
        assertEquals(new Bfork.Finished(0, "", ""), Bfork.with("check", "--inline-input", "-s", ",.!]").run());
    }

    @Test
    void withoutASeparatorTheInputIsStandardInput() {
        assertEquals("x", Bfork.with("--inline-input", "-s", "#!\n,.").run("x").out());
    }

    @Test
    void twoInputsAreWrongUsage() {
        Bfork.Finished run = Bfork.with("-i", "-", "--inline-input", "missing.bf").run();
        assertEquals(2, run.status());
        assertTrue(run.err().contains("--input and --inline-input"), run.err());
    }
}
