package org.bfork.cli.debug.web;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of a word that a {@code ,} cannot read. */
class RejectedInputTest {
    private static final String ADD = ",>,[-<+>]<.";

    @TempDir
    private Path folder;

    @Test
    void aTypedOneIsAskedForAgainAndNeverComesBack() throws IOException {
        try (Served served = new Served(folder, "--io", "decimal", "-s", ADD)) {
            served.call("give", "text", "3 4x 9\n");
            served.call("endInput");
            assertEquals(new Snapshot.Input("3 ", "", false), served.move("resume").input());
            served.call("restart");
            assertEquals("waiting", served.move("resume").activity());
            served.call("give", "text", "4\n");
            assertEquals("7\n", output(served.settled()));

            served.call("setRule", "option", "--cell-bits 16");
            assertEquals("7\n", output(served.move("resume")));
        }
    }

    @Test
    void widerCellsGetTheNumberThatDidNotFit() throws IOException {
        try (Served served = new Served(folder, "--io", "decimal", "-s", ADD)) {
            served.call("give", "text", "300 4\n");
            assertEquals(List.of("--cell-bits 16"), served.move("resume").status().remarks().getFirst().options());
            served.call("setRule", "option", "--cell-bits 16");
            assertEquals("304\n", output(served.move("resume")));
        }
    }

    @Test
    void oneThatWasNotTypedStaysRejected() throws IOException {
        try (Served served = new Served(folder, "--io", "decimal", "--input-text", "3 4x 9", "-s", ADD)) {
            Status first = served.move("resume").status();
            assertEquals(List.of("error"), first.remarks().stream().map(Remark::kind).toList());
            assertEquals(first, served.move("resume").status());
        }
    }

    private static String output(Snapshot snapshot) {
        return Objects.requireNonNull(snapshot.run()).output().bytes();
    }
}
