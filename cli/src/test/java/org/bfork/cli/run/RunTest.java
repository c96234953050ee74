package org.bfork.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Bfork.Finished;
import org.bfork.cli.Main;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A plain run, as a real process. */
class RunTest {
    @TempDir
    Path folder;

    @Test
    void passesBytesUntranslatedAndAddsNothing() {
        String bytes = "\0\r\n\u00ff\u0080";
        assertEquals(new Finished(0, bytes, ""), Bfork.with("-s", ",.".repeat(5)).run(bytes));
    }

    @Test
    void takesTheSourceFromStandardInputAndTheInputFromAFile() throws IOException {
        Files.writeString(folder.resolve("in"), "Z");
        assertEquals(new Finished(0, "Z", ""), Bfork.with("-i", "in", "-").in(folder).run("#!bfork -.\n,."));
    }

    @Test
    void anErrorComesAfterTheOutputAndNamesTheThread() {
        Finished run = Bfork.with("--schedule", "ordered", "--cell-overflow", "error", "--stats", "-s", "+.Y--").run();
        assertEquals(1, run.status());
        assertEquals("\1", run.out());
        assertLinesMatch(Stream.of("<string>:1:5: error: cell 1 would go below 0, in thread 2", " 1 | +.Y--",
                "   |     ^", "  hint: --cell-overflow .*", "threads started: 2", "peak alive: +[12]",
                "engine: +interpreter", "time: +\\d+ ms", "form: +" + Bfork.FORM), run.err().lines());
    }

    @Test
    void theStepLimitShowsItsCommandAndTheCountComesLast() {
        Finished run = Bfork.with("--max-steps", "9", "--count-steps", "-s", "++[-].").run();
        assertEquals(3, run.status());
        assertLinesMatch(Stream.of("<string>:1:6: error: the run takes more than 9 steps", " 1 | ++[-].",
                "   |      ^", "  hint: --max-steps sets this limit", "steps: 9"), run.err().lines());
    }

    @Test
    @Tag("slow")
    void aTimeoutShowsTheEndlessLoop() {
        Finished run = Bfork.with("--timeout", "1s", "-s", "+++[-]+[]").run();
        assertLinesMatch(Stream.of("<string>:1:[89]: error: the run took longer than 1 s", ">> 3 >>"),
                run.err().lines());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("slow")
    void theTimeoutCoversTheWaitForANamedPipesWriter(@TempDir Path pipes) {
        Finished alone = Bfork.inShell("mkfifo in; bfork --timeout 200ms -i in -s '+.,'").in(pipes).run();
        Finished read = Bfork.inShell("echo hi >in & bfork --timeout 1m -i in -s ',.,.'; wait").in(pipes).run();
        Finished unread = Bfork.inShell(": >in & bfork --timeout 1m -i in -s '+.'; wait").in(pipes).run();

        assertEquals(3, alone.status());
        assertLinesMatch(Stream.of(".*error: the run took longer than 200 ms", ">> the rest >>"), alone.err().lines());
        assertEquals(new Finished(0, "hi", ""), read);
        assertEquals(new Finished(0, "\1", ""), unread);
    }

    @Test
    void printsEachNoteOnceAndEachDump() {
        Finished run = Bfork.with("--dump", "-m", "3", "--schedule", "lockstep", "-s", "--<<+>++# Yes").run();
        assertEquals(0, run.status());
        assertLinesMatch(Stream.of("<string>:1:1: note: .*--byte-rollover",
                "<string>:1:3: note: .*--pointer-rollover or --tape-edge grow",
                "<string>:1:9: thread 1, pointer 1, cells 0..2: 1 [2] 0", "<string>:1:11: note: .*--legacy"),
                run.err().lines());
    }

    @Test
    void namesTheEncodingForShiftJis() throws IOException {
        Files.writeString(folder.resolve("p.bf"), "データ\n+.", Charset.forName("Shift_JIS"));
        Finished run = Bfork.with("p.bf").in(folder).run();
        assertEquals(1, run.status());
        assertLinesMatch(Stream.of("p.bf:1:4: note: .*--encoding", "p.bf:1:4: error: this [ is never closed",
                ">> 3 >>"), run.err().lines());
    }

    @Test
    void aLimitNamesItsOption() {
        Finished run = Bfork.with("--max-output", "3", "-s", "+[.]").run();
        assertEquals(3, run.status());
        assertEquals("\1\1\1", run.out());
        assertTrue(run.err().contains("--max-output"), run.err());
    }

    @Test
    void helpHasCommandsAndExamples() {
        Finished run = Bfork.with("--help").run();
        assertEquals(0, run.status());
        assertLinesMatch(Stream.of("Usage: bfork .*", ">>>>", " +--cell-bits BITS .*", ">>>>", "  debug .+", ">>>>",
                "Examples:", ">>>>"), run.out().lines());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @Tag("slow")
    void opensNamesThatTheLocaleCannotSpell() {
        Finished run = Bfork.inShell("""
                name=$(printf 'caf\\303\\251 \\351'); mkdir "$name"; cd "$name"
                echo ',.' >"$name.bf"; echo A >in
                bfork -i in "$name.bf"; echo ']' >"$name.bf"; bfork "$name.bf"
                cd ..; rm -r "$name"
                """).in(folder).withEnvironment("LC_ALL", "C").run();
        assertEquals("A", run.out());
        assertTrue(run.err().startsWith("café \\xe9.bf:1:1: error:"), run.err());
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() {
        assertEquals(new Finished(0, "\1", "141\n"),
                Bfork.inShell("{ bfork --stats -s '+[.]'; echo $? >&2; } | head -c 1").run());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsAnError() {
        assertEquals(new Finished(1, "", "bfork: error: cannot write the output: No space left on device\n"),
                Bfork.inShell("bfork -s '+[.]' >/dev/full").withEnvironment("LC_ALL", "C").run());
    }

    @Test
    void aFullHeapIsNoStackTrace() throws IOException {
        Files.writeString(folder.resolve("p.bf"), "+".repeat(12 << 20));
        Finished run = Bfork.java(Main.class, "p.bf").withEnvironment("JDK_JAVA_OPTIONS", "-Xmx16m").in(folder).run();
        assertEquals(3, run.status());
        assertTrue(run.err().contains("bfork: error: out of memory"), run.err());
        assertFalse(run.err().contains("\tat "), run.err());
    }

    @Test
    void sigtermEndsTheRunInGoodOrder() {
        try (Session session = Bfork.with("--stats", "-s", "+.[]").start()) {
            session.awaitOutput("\1");
            session.process().toHandle().destroy();
            Finished run = session.finish();
            assertEquals(143, run.status());
            assertLinesMatch(Stream.of("<string>:1:[34]: error: the run was cancelled", " 1 | +.[]", ">> 1 >>",
                    "threads started: 1", ">> 4 >>"), run.err().lines());
        }
    }
}
