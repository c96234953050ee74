package org.bfork.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each iteration does its work on the shape that it is for. The properties show that it does no harm. */
class ListingTest {
    private static final Dialect SATURATING = Dialect.BRAINFORK;

    @Test
    void rowsFoldAndMovesBecomeOffsets() {
        assertEquals("guard [0]..[2]; [0] += 2; [2] += -3; write [1]; end", listing("+++->>---<.", Dialect.BRAINFUCK));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [-]+++                        | [0] = 3
            [->+++>-<<]                   | [1] += 3 * [0]; [2] += -[0]; [0] = 0
            [--->+<]                      | [1] += -85 * [0]; [0] = 0
            >>[-]<<[->+>+<<]>>[-<<+>>]    | [1] += [0]; [2] = 0
            [-]++[->+++<]>[-]             | [0] = 0; [1] = 0
            [.[-]]                        | if [0];   write [0];   [0] = 0
            [->[-]<]                      | [1] = [1] - [1] * ([0] != 0); [0] = 0
            >[-]>[-]<+<[>-<[->>+<<]]>>[-<<+>>] | [1] = -([0] != 0) + 1; [2] = 0
            [->+<[->+<[->+<[.[-]]]]]      | [1] += min([0], 3); [0] = [0] - min([0], 3); if [0];   write [0];   [0] = 0
            [->+<[->+<[>-->+<<[->+<]]]]   | [1] += [0] - 2 * ([0] > 2); [2] += ([0] > 2); [0] = 0
            >>-<<[>]>+[->+]<<-            | expect [1] = 0; expect [2] = 0; [0] += -1
            >[-]>[-]<+<[>-]>[->+>[<-]<[<]>[-<+>]] |[1] = -([0] != 0) - ([3] != 0) + ([0] != 0) * ([3] != 0) + 1; [2] = 0
            [>]>[>]                       | move 1 until [0] = 0; move 1 until [1] = 0
            [-]>+<[.]                     | [0] = 0; [1] += 1
            >>>[-]<<<[->[->+>+<<]>>[-<<+>>]<<<] | [2] += [0] * [1]; [3] = 0; [0] = 0
            [>>>]                         | move 3 until [0] = 0
            +[-<+]                        | move -1 until [0] = -1; [0] = 0
            """)
    void wrappingShapes(String code, String expected) {
        assertEquals(expected, afterRead(code, Dialect.BRAINFUCK));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +-           | [0] += 1, bounded; [0] -= 1, bounded
            [->++>-<<]   | [1] += 2 * [0], bounded; [2] -= [0], bounded; [0] = 0
            [-]+++       | [0] = 3
            """)
    void saturatingShapes(String code, String expected) {
        assertEquals(expected, afterRead(code, SATURATING));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[+]", "[->-+<]", "[-->+<]"})
    void loopsInWhichTheMomentOfSaturationMattersStayLoops(String code) {
        assertTrue(afterRead(code, SATURATING).startsWith("while [0]"));
    }

    @Test
    void cellsThatCountDownTogetherSkipAhead() {
        for (Dialect dialect : List.of(Dialect.BRAINFUCK, SATURATING)) {
            String listing = listing(",[->->+<[>-]>[<+++>->]<<<]", dialect);
            assertTrue(listing.contains("skip min([0], [1] - 1) - 1 rounds"), listing);
        }
    }

    @Test
    void twoLoopsThatMoveAlikeAreOneConditionalInEveryDialect() {
        for (Dialect dialect : List.of(Dialect.BRAINFUCK, SATURATING)) {
            assertEquals("[1] = 0; [2] = 0; write [1]; if [0];   write [1]; else;   [0] = 1;   write [0]",
                    afterRead(">>[-]<[-].+<[>-.]>[-<+.>>]", dialect));
        }
    }

    @Test
    void twoWalksToAMarkAreNoConditional() {
        assertEquals(2, afterRead("[++.>--]>[++.>--]", Dialect.BRAINFUCK).split("while", -1).length - 1);
    }

    @Test
    void aChainOfStepsAndTestsIsASwitch() {
        String listing = afterRead(">>-<<[>]>+[->+>.<]<<-".repeat(5), Dialect.BRAINFUCK);

        assertTrue(listing.startsWith("expect [1] = 0; expect [2] = 0; switch [0]; case 0; "), listing);
        assertTrue(listing.endsWith("case 4;   [0] = 0;   write [3];   [0] = 4; [0] += -4; [0] += -1"), listing);
    }

    @Test
    void aRunOfCarriesIsOneComparison() {
        String increment = "+>+<[>-<[->>+<<]]>>[-<<+>>]<[->>+<<]<";

        assertEquals("[1] = 0; [2] = 0; [3] += -([0] + 9 > 8) + 1; [0] += 9",
                afterRead(">[-]>[-]<<" + increment.repeat(9), Dialect.BRAINFUCK));
    }

    @Test
    void aCounterOfTwoCellsSkipsWholeTurnsOfItsLowCell() {
        String lessIfZero = ">[-]+>[-]<<[>-<[->>+<<]]>>[-<<+>>]<[-%s]<";
        String test = ">>>>>>[-]++<<<<<<" + lessIfZero.formatted(">>>>>-<<<<<") + ">>>"
                + lessIfZero.formatted(">>-<<") + ">>>";
        String count = lessIfZero.formatted(">>-<<") + "-";

        String listing = listing(",>>>,<<<" + test + "[<<<<<<" + count + test + "]", Dialect.BRAINFUCK);

        assertTrue(listing.contains("skip ([3]) - 1 rounds;     each [3] += -1"), listing);
    }

    @Test
    void aForkIsLeftToTheStepper() {
        assertEquals("guard [0]..[1]; step from 1:2; guard [0]..[0]; write [0]; end", listing(">Y.", SATURATING));
    }

    /** The first routine's work on a cell of which nothing is known. */
    private static String afterRead(String code, Dialect dialect) {
        String listing = listing("," + code, dialect).replaceAll("guard \\S+ ", "");
        return listing.substring("read [0]; ".length(), listing.indexOf("; end"));
    }

    private static String listing(String code, Dialect dialect) {
        return Listing.of(Source.of("test", code), dialect, false).strip().replace("\n", "; ");
    }
}
