package org.bfork.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short form of the listing. {@code PassesTest} has the full one. */
class ListingTest {
    @Test
    void hasAnOperationOnEachLineAndNoNotes() {
        assertEquals("""
                guard [0]..[3]
                read [0]
                [1] += 3 * [0]
                [0] = 0
                while [1]
                  write [1]
                  read [1]
                move -2 until [3] = 0
                end
                """, listing(",[->+++<]>[.,]>>[<<]", false));
    }

    @Test
    void showsWhatIsCounted() {
        assertEquals("guard [0]..[1]\nread [0]\ncount 6 * [0] steps\n[1] += [0]\n[0] = 0\nend\n",
                listing(",[->+<]", true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [->+++<]       | [1] += 3 * [0];[0] = 0
            [<<]           | move -2 until [0] = 0
            [-[->+<]]      | [1] += [0] - ([0] != 0);[0] = 0
            [>>Y>+.<<<<]   | while [0];  move 2;  fork at [0];  [1] += 1;  write [1];  move -3
            [>[.>Y<]<]     | while [0];  while [1];    write [1];    move 1;    fork at [1];    move -1
            """)
    void saysWhatALoopDoesOnAnyTape(String loop, String effect) {
        assertEquals(Optional.of(List.of(effect.split(";"))), Listing.ofLoop(loop, Dialect.BRAINFUCK.withForks(true)));
    }

    @Test
    void leavesOutALoopThatIsTooLong() {
        assertEquals(Optional.empty(), Listing.ofLoop("[" + "+>".repeat(2_000) + "]", Dialect.BRAINFUCK));
    }

    private static String listing(String code, boolean countsSteps) {
        return Listing.of(Source.of("test", code), Dialect.BRAINFUCK, countsSteps);
    }
}
