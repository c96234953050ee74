package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.inspect.transcript.Screen;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceTest {
    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
    void anEndlessProgramAndACrowdCanBeWatchedAndPaused() throws IOException {
        try (Served served = new Served(folder, "--max-threads", "20000", "-s", "+[]")) {
            assertEquals("running", served.call("move", "how", "resume").activity());
            assertEquals("paused", served.call("pause").activity());
            served.edit(2, 2, "Y+");
            Snapshot bomb = served.move("resume");
            assertTrue(bomb.status().remarks().getFirst().text().contains("20000 threads"));
            assertEquals(List.of(20_000, 9),
                    List.of(bomb.run().threads().listed(), bomb.run().threads().rows().size()));
        }
    }

    @Test
    @Tag("slow")
    void aMoveDuringAReplayStartsWhereThatEnds() throws IOException {
        try (Served served = new Served(folder, "-s", "Y>".repeat(12) + "+[>+<]")) {
            served.call("move", "how", "step", "amount", 1_000);
            served.settled();
            // The search for a trap that was never set off replays the whole run.
            served.call("watch", "cell", 100);
            served.call("move", "how", "reverseResume");
            served.call("move", "how", "step", "amount", 30);
            assertEquals("30", served.settled().run().round());
        }
    }

    @Test
    @Tag("slow")
    void anExampleKeepsOnlyWhatTheCommandLineHasChosen() throws IOException {
        try (Served served = new Served(folder, "--cell-bits", "16")) {
            served.call("setRule", "option", "-d brainfuck");
            served.call("watch", "cell", 1);
            served.call("endInput");
            Snapshot example = served.call("example", "name", "cat");
            assertEquals(List.of("--cell-bits", "16"), example.ruleWords());
            assertEquals(List.of(), example.traps());
            assertEquals("waiting", served.move("resume").activity());
        }
    }

    @Test
    void endedThreadsAreListedAsAncestorsAndAtTheEnd() throws IOException {
        try (Served served = new Served(folder, "-s", "Y[-Y[->>>>>>>>>>,[-]]]Y")) {
            served.move("resume");
            assertEquals(List.of("1 ended", "2 ended", "4"), listed(served.call("look")));
            served.call("endInput");
            assertEquals(6, listed(served.settled()).size());
        }
    }

    private static List<String> listed(Snapshot snapshot) {
        return snapshot.run().threads().rows().stream().map(row -> row.number() + (row.hasEnded() ? " ended" : ""))
                .toList();
    }

    @Test
    void findingsAndErrorsOfferTheOptionsThatCureThem() throws IOException {
        try (Served served = new Served(folder, "--cell-overflow", "error", "-s", "-")) {
            assertEquals(List.of("--cell-overflow wrap", "--cell-overflow saturate"),
                    served.move("resume").status().remarks().getFirst().options());
            assertEquals(List.of("--lenient-brackets"), served.edit(0, 1, "[").findings().getFirst().options());
        }
    }

    @Test
    @Tag("slow")
    void aMoveThatWaitsForInputGoesOnToItsGoal() throws IOException {
        try (Served served = new Served(folder, "--eof", "0", "-s", "+[,.]++")) {
            served.move("step");
            assertEquals("waiting", served.move("next").activity());
            served.call("give", "text", "a");
            served.call("endInput");
            Snapshot after = served.settled();
            assertEquals(List.of(5, "a\0"),
                    List.of(after.run().threads().followedOffset(), after.run().output().bytes()));
            served.edit(3, 4, ">+.<");
            assertEquals("\1\2", served.move("resume").run().output().bytes());
        }
    }

    @Test
    void trapsOutlastEditsAndErrors() throws IOException {
        try (Served served = new Served(folder, "-s", "+>+>+")) {
            served.call("break", "revision", 1, "from", 2, "to", 3);
            served.call("break", "revision", 1, "from", 4, "to", 5);
            assertEquals("broken", served.edit(0, 0, "[[").activity());
            served.edit(6, 7, "");
            assertEquals(List.of(3), served.edit(0, 2, "+").traps().stream().map(Snapshot.TrapLabel::offset).toList());
            assertEquals(3, served.move("resume").run().threads().followedOffset());
            assertEquals("++>+>", served.call("edit", "revision", 1, "from", 0, "to", 0, "text", "-").text());
        }
    }

    @Test
    @Tag("slow")
    void aChangeToACommentKeepsTheRunAndItsNotes() throws IOException {
        try (Served served = new Served(folder, "--inline-input", "-s", ",<.!a")) {
            int session = served.move("resume").session();
            Snapshot commented = served.edit(0, 0, "echo\n");
            assertEquals(List.of(session, "ended", 6),
                    List.of(commented.session(), commented.activity(), commented.notes().getFirst().offset()));
            assertEquals("0", served.edit(9, 10, "b").run().round());
            assertEquals("b", served.move("resume").run().output().bytes());
        }
    }

    @Test
    @Tag("slow")
    void onlyTypedInputIsEchoed() throws IOException {
        try (Served served = new Served(folder, "--input-text", "ab", "-s", ",.,.")) {
            served.move("resume");
            assertEquals("ab\n", screen(served));
            served.call("clearInput");
            served.call("give", "text", "cde\n");
            served.move("resume");
            assertEquals("cde\ncd\n", screen(served));
        }
    }

    private static String screen(Served served) throws IOException {
        return served.call("look", "order", "threads").run().screen().spans().stream().map(Screen.Span::text)
                .collect(Collectors.joining());
    }

    @Test
    @Tag("slow")
    void aThreadIsNamedByItsPathInMovesAndTraps() throws IOException {
        try (Served served = new Served(folder, "-s", "YY+.+.")) {
            served.call("move", "how", "toEvent", "event", "output", "thread", "1.1.1");
            assertEquals("4", served.settled().run().round());
            Snapshot followed = served.call("follow", "thread", "1.2");
            assertEquals(3, followed.run().threads().followed());
            assertEquals(List.of("1", "1.1", "1.1.1", "1.2"),
                    followed.run().threads().rows().stream().map(Threads.Row::path).toList());
            served.call("move", "how", "reverseToEvent", "event", "fork");
            assertEquals("2", served.settled().run().round());

            assertEquals("a breakpoint on cell 0 needs the value to stop at; a watch stops at any change",
                    served.call("breakIf", "place", "1:6", "cell", 0).refusal().reason());
            assertEquals("1.1", served.call("breakIf", "place", "1:6", "thread", "1.1", "value", 2).traps().getFirst()
                    .threadName());
            assertEquals(2, served.move("resume").run().threads().followed());
            served.call("move", "how", "goToRound", "amount", 99);
            assertEquals("ended", served.settled().activity());
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, ''", "UTF-16LE, \uFEFF", "windows-1252, ''"})
    @Tag("slow")
    void savingKeepsTheFilesEncodingAndLineEnds(Charset charset, String mark) throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), mark + "café\r\n+\r\n", charset);
        try (Served served = new Served(folder, "p.bf")) {
            assertTrue(served.edit(7, 7, "à.\n").isUnsaved());
            assertFalse(served.call("save").isUnsaved());
            assertEquals(mark + "café\r\n+\r\nà.\r\n", Files.readString(file, charset));
        }
    }

    @Test
    void savingLosesNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), "é+", ISO_8859_1);
        Files.createSymbolicLink(folder.resolve("link.bf"), file);
        try (Served served = new Served(folder, "link.bf")) {
            served.edit(0, 1, "日");
            assertTrue(served.call("save").refusal().reason().contains("lacks '日'"));
            served.edit(0, 1, "-");
            Files.writeString(file, "theirs");
            assertTrue(served.call("save").refusal().fileHasChanged());
            assertEquals("theirs", Files.readString(file));
            served.call("save", "overwrite", true);
            assertEquals("-+", Files.readString(file));
            try (Stream<Path> files = Files.list(folder)) {
                assertEquals(2, files.count());
            }
        }
    }
}
