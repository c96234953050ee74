package org.bfork.cli.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Position;
import org.bfork.model.RunException;
import org.bfork.model.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailuresTest {
    @ParameterizedTest
    @CsvSource({"<, false", ">, true", "Y, true"})
    void proposesALongerTapeOnlyAtTheRightEdge(String command, boolean proposed) {
        assertEquals(proposed, hints(Ending.OFF_TAPE, command, false).getFirst().contains("--memory-size"));
    }

    @ParameterizedTest
    @CsvSource({"<, false, true", ">, false, true", ">, true, false", "Y, false, false"})
    void blamesThePointerWhenTheOnlyTapeFillsTheMemory(String command, boolean severalThreads, boolean blamed) {
        List<String> hints = hints(Ending.MEMORY_LIMIT, command, severalThreads);

        assertEquals(blamed, hints.getFirst().startsWith("the tape has grown"));
        assertEquals("--max-memory sets this limit", hints.getLast());
    }

    @ParameterizedTest
    @CsvSource({"8, --cell-bits 16", "32, --cell-bits 64", "64, ''"})
    void proposesTheNextWidthIfThereIsOne(int bits, String remedy) {
        Message error = Failures.describe(new RunException(Ending.INPUT_OUT_OF_RANGE, "too large", null),
                Source.of("p.bf", ","), Dialect.BRAINFORK.withCellBits(bits), false);

        assertEquals(remedy, String.join(", ", error.remedies()));
        assertTrue(error.hints().getFirst().contains("--cell-bits"));
    }

    private static List<String> hints(Ending ending, String command, boolean severalThreads) {
        RunException failure = new RunException(ending, "past its limit", new Position(1, 1, 2), 1);
        return Failures.describe(failure, Source.of("p.bf", "+" + command), Dialect.BRAINFORK, severalThreads).hints();
    }
}
