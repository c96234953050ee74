package org.bfork.executable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The executable under what a judge or a container sets: ulimit, control groups and closed streams. */
@EnabledIf(ExecutableTest.BUILT)
class HostLimitsTest extends ExecutableTest {
    /** The test's folder plays the control groups, for one process alone. */
    private static final String IN_CONTAINER =
            "unshare -rm sh -c 'mount --bind . /sys/fs/cgroup && exec \"$0\" \"$@\"' \"$0\" \"$@\"";

    @ParameterizedTest
    @ValueSource(strings = {"-v 131072", "-v 262144", "-v 2000000", "-d 65536", "-d 500000"})
    void aSmallProgramRunsAndAGreedyOneMeetsALimit(String limit) throws IOException {
        String limited = "ulimit " + limit + " && exec \"$0\" -q \"$@\"";
        Path dense = Files.writeString(folder.resolve("dense.bf"), LETTER_A + ",[>+>+<<-]>>".repeat(5_000));

        assertEquals(new Finished(0, "A", ""), shell(limited, "-s", LETTER_A));
        assertEquals(new Finished(0, "A", ""), shell(limited, "--engine", "native", dense.toString()));
        Path hot = Files.writeString(folder.resolve("hot.bf"),
                "+".repeat(200) + "[" + ">+++[->+>[-]++[->+<]<<]>[[-]]<<".repeat(8_000) + "-]>>>>>" + LETTER_A);
        assertEquals(new Finished(0, "A", ""), shell(limited, hot.toString()));
        assertEquals(new Finished(0, "A".repeat(256), ""), shell(limited, "-s", "Y[-]>".repeat(8) + LETTER_A));
        for (String greedy : new String[] {"+[Y+]", "+[>+]"}) {
            Finished finished = shell(limited, "-b", "--tape-edge", "grow", "-s", greedy);
            assertEquals(3, finished.status(), finished.err());
            assertTrue(finished.err().contains("a higher ulimit " + limit.substring(0, 2)), finished.err());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-v 50000", "-d 30000"})
    void tooLowALimitIsNamedWithTheLeastThatWorks(String limit) throws IOException {
        String option = limit.substring(0, 2);

        Finished finished = shell("ulimit " + limit + " && exec \"$0\" -s \"$1\"", LETTER_A);

        assertEquals(1, finished.status(), finished.err());
        assertTrue(finished.err().startsWith("bfork: error: ulimit " + option), finished.err());
        String least = finished.err().replaceAll("(?s).*needs (\\d+).*", "$1");
        aSmallProgramRunsAndAGreedyOneMeetsALimit(option + " " + least);
    }

    @ParameterizedTest
    @CsvSource({"0::, memory.max", ":memory:, memory/memory.limit_in_bytes"})
    void aRunGetsAQuarterOfAContainersMemory(String kindOfGroup, String file) throws IOException {
        playGroups(kindOfGroup, file, Long.toString(256 << 20));

        Finished finished = shell(IN_CONTAINER, "-d", "brainfuck", "-s", "+[>+]");

        assertEquals(3, finished.status(), finished.err());
        assertTrue(finished.err().matches("(?s).*its limit of 6[34] MiB.*"), finished.err());
    }

    @ParameterizedTest
    @CsvSource({"100000 100000, 1", "100001 100000, 2"})
    void aContainersShareOfTheCoresIsRoundedUpToCarriers(String quota, int carriers) throws IOException {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        playGroups("0::", "cpu.max", quota);

        // Both threads have written by the time that the carriers are counted.
        Finished finished = shell("mkfifo lines; " + IN_CONTAINER + """
                 >lines &
                head -c 2 lines >/dev/null
                cat /proc/$!/task/*/comm | grep -c worker
                kill $!
                """, "-q", "-s", "Y[-]++++++++++.[]");

        assertEquals(carriers + "\n", finished.out(), finished.err());
    }

    @Test
    void aClosedInputIsEmptyAndAClosedOutputIsAnError() throws IOException {
        assertEquals(new Finished(0, "\7", ""), shell("\"$0\" --eof 7 -s ,. <&-"));
        Finished finished = shell("\"$0\" -s +. >&-");
        assertEquals(1, finished.status());
        assertTrue(finished.err().contains("cannot write the output"), finished.err());
    }

    @Test
    void aRemovedWorkingDirectoryIsNamed() throws IOException {
        Finished finished = shell("mkdir gone && cd gone && rmdir ../gone && exec \"$0\" -s +.");

        assertEquals(1, finished.status());
        assertTrue(finished.err().startsWith("bfork: error: cannot find the current folder"), finished.err());
    }

    private void playGroups(String kindOfGroup, String file, String limit) throws IOException {
        assumeTrue(Files.readString(Path.of("/proc/self/cgroup")).contains(kindOfGroup), "no such groups here");
        assumeTrue(shell("unshare -rm true").status() == 0, "no mount namespaces here");
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), limit + "\n");
    }
}
