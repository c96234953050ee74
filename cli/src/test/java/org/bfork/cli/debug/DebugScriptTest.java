package org.bfork.cli.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DebugScriptTest {
    @Test
    void showsThePlaceTheSourceAndTheTapeAtEachStop() {
        Bfork.Finished debug = Bfork.with("debug", "-m", "3", "-s", "+>\n+ Y").run("step 2\n\nback\nquit\nstep\n");
        assertEquals(new Bfork.Finished(0, """
                <string>:1:1: thread 1, round 0
                 1 | +>
                   | ^
                 2 | + Y
                 cell  0  1  2
                value [0] 0  0
                <string>:2:1: thread 1, round 2
                 1 | +>
                 2 | + Y
                   | ^
                 cell  0  1  2
                value  1 [0] 0
                <string>:2:4: thread 1 (2 alive), round 4, at the end of the program
                 1 | +>
                 2 | + Y
                   |    ^
                 cell  0  1  2
                value  1 [0] 0
                <string>:2:3: thread 1, round 3
                 1 | +>
                 2 | + Y
                   |   ^
                 cell  0  1  2
                value  1 [1] 0
                """, ""), debug);
    }

    @Test
    void stopsAtBreakpointsMarksAndWatches() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "++[-]#\nYY\n[+ -\n-]")
                .run("s 2\nnext\nb 3:3\nw 2 4\nbreak\nc\nthreads\nthread 3\nd 2\nc\ndelete\nc\nrestart\n");
        assertShows("""
                Breakpoint # at <string>:1:6: thread 1
                Breakpoint 1 at <string>:3:4
                Watch 2 on cell 2 of thread 4
                1 # mark in the source
                Watch 2: cell 2 of thread 4 went from 0 to 1 at <string>:2:2
                4 threads alive, of 4 started
                  thread 1 at <string>:3:1, pointer 0, value 0
                  |- thread 2 at <string>:3:1, pointer 1, value 0
                * |  `- thread 4 at <string>:3:1, pointer 2, value 1
                  `- thread 3 at <string>:3:1, pointer 1, value 1
                <string>:3:1: thread 3 (4 alive), round 11
                Deleted: Watch 2 on cell 2 of thread 4
                Breakpoint 1: thread 3
                Breakpoint 1: thread 4
                The program has ended after 18 rounds. Thread 3 left this tape:
                <string>:1:1: thread 1, round 0
                """, debug);
    }

    @Test
    void takesWhatGdbUsersType() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "+++[\n>++[>+<-]<-\n]\n>>.").run("""
                until 2:6
                where
                finish
                reverse-next
                reverse-finish
                until
                watch 2 == 5
                c
                print 2
                c
                rc
                rc
                run
                list 3
                exit
                step
                """);
        assertShows("""
                <string>:2:6: thread 1, round 9
                  in the loop at <string>:2:4
                  in the loop at <string>:1:4
                <string>:2:10: thread 1, round 20
                <string>:2:4: thread 1, round 7
                <string>:1:4: thread 1, round 3
                <string>:2:1: thread 1, round 4
                Watch 1 on cell 2 of every thread, for 5
                Watch 1: cell 2 of thread 1 went from 4 to 5 at <string>:2:6
                cell 2 = 5
                <string>:2:7: thread 1, round 50
                <string>:1:1: thread 1, round 0
                <string>:2:7: thread 1, round 50
                """, debug);
        assertTrue(debug.out().endsWith(" 1 | +++[\n 2 | >++[>+<-]<-\n   |       ^\n 3 | ]\n 4 | >>.\n"), debug.out());
    }

    @Test
    void goesBackAcrossInputOutputAndSet(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("in"), "ab");
        Bfork.Finished debug = Bfork.with("debug", "-i", "in", "-s", ",.,.").in(folder)
                .run("step\nset 0 'X'\nstep 3\nback 2\noutput\nback 2\noutput\ncontinue\nrestart\nc\n");
        assertShows("Xb\nX\nUndid 1 set command.\nNo output yet.\nab\nab\n", debug);
    }

    @Test
    @Tag("slow")
    void takesInputFromTheScriptAndAsksAgainOnlyAfterARestart() {
        assertShows("a\na\nb\n", Bfork.with("debug", "-s", ",.").run("c\na\nback 9\nc\nrestart\nc\nb\n"));
    }

    @Test
    void anErrorStopsAtItsCommandAndCanBeMended() {
        Bfork.Finished debug = Bfork.with("debug", "--cell-overflow", "error", "--cell-bits", "64", "-s", ">-")
                .run("c\nset 1 18446744073709551615\nc\ntape 1 0\n");
        assertShows("""
                <string>:1:2: error: cell 1 would go below 0
                Stopped before this command: thread 1, round 1
                value  0 [18446744073709551614]
                """, debug);
    }

    @Test
    void breaksWhereAComparisonHolds() {
        assertShows("""
                Breakpoint 1 at <string>:1:7, if cell 0 is at most 2
                Breakpoint 2 at <string>:1:7, if the current cell is above 9
                cell 0 = 2
                """, Bfork.with("debug", "-s", "+++++[-]").run("b 1:7 if 0 <= 2\nb 1:7 if > 9\nc\np\n"));
    }

    @Test
    void takesGdbsFormsOfItsCommands() {
        assertShows("""
                Breakpoint 1 at <string>:2:1
                Breakpoint 1 at <string>:2:1
                1 thread alive, of 1 started
                cell 3 = 65 'A'
                 6 | +
                  7 | +
                 17 | +
                """, Bfork.with("debug", "-s", "+\n".repeat(30))
                .run("b <string>:2\ni b\ninfo threads\nset 3 = 65\np 3\nlist\nlist\n"));
    }

    @Test
    @Tag("slow")
    void aForkBombReturnsToThePrompt() {
        assertShows("""
                  hint: --max-threads sets this limit
                60 threads alive, of 60 started
                There are more: threads 51 lists the next.
                  thread 60 (child of 28) at <string>:1:4, pointer 5, value 1
                """, Bfork.with("debug", "--max-threads", "60", "-s", "+[Y+]").run("c\nthreads\nthreads 60\n"));
    }

    @Test
    @Tag("slow")
    void goesBackFromATapeThatFillsItsShareOfTheHeap() {
        Bfork.Finished debug = Bfork.with("debug", "-d", "brainfuck", "--cell-bits", "64", "-s", "+[>+]")
                .withEnvironment("JDK_JAVA_OPTIONS", "-Xmx48m").run("c\nback\nc\n");
        assertEquals(2, debug.out().lines().filter(line -> line.contains("--max-memory")).count(), debug.err());
    }

    @Test
    void aMistakeIsNamedAndChangesNothing() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "+")
                .run("stpe\nstep 0\n\nback\nset 0\nset 0 256\ntape 30000\nbreak 2\nthread 2\ndelete 1\ns 9\ns\n");
        assertLinesMatch(Stream.of(".*did you mean step\\?", ".*1 or more, not '0'", ".*at its start",
                ".*usage: set CELL VALUE", ".*from -128 to 255, not '256'", ".*from 0 to 29999, not '30000'",
                ".*no command at or after 2", ".*thread 2 has not started.*", ".*no breakpoint or watch 1.*",
                ".*the program has ended.*"), debug.err().lines());
        assertEquals(0, debug.status());
    }

    @Test
    void sourceAndOutputStayText() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "\033c" + "+".repeat(27) + ".").run("c\noutput\n");
        assertShows("\\x1b\n\\x1b\n", debug);
        assertFalse(debug.out().contains("\033"));
    }

    @Test
    void refusesAProgramThatDoesNotParse() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "+[").run("c\n");
        assertEquals(1, debug.status());
        assertTrue(debug.err().startsWith("<string>:1:2: error:"), debug.err());
    }

    @Test
    void endsQuietlyWhenItsReaderHasGone() {
        assertEquals("141\n",
                Bfork.inShell("{ echo c | bfork debug -s '+[.]'; echo $? >&2; } | head -c 1").run().err());
    }

    /** Expects these lines in this order, among others, and no message. */
    static void assertShows(String lines, Bfork.Finished debug) {
        int from = 0;
        for (String line : lines.lines().toList()) {
            from = debug.out().indexOf("\n" + line + "\n", from) + 1;
            assertTrue(from > 0, () -> "no line '" + line + "' at its place in:\n" + debug.out());
        }
        assertEquals("", debug.err());
    }
}
