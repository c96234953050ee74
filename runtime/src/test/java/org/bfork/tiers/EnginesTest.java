package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.TapeEdge;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One suite for every engine, on what random programs are too small or too short to show. */
class EnginesTest {
    private static final Dialect WIDE = Dialect.BRAINFUCK.withCellBits(64);
    private static final int FUEL = 1 << 16;
    /** Leaves 2^48 in the current cell. */
    private static final String HUGE = "+" + "[->++++++++++++++++<]>".repeat(12);

    static List<Contender> contenders() {
        return Contender.sample(Contender.available());
    }

    static List<Contender> untwistedContenders() {
        return Contender.sample(Contender.untwisted());
    }

    @ParameterizedTest
    @MethodSource("untwistedContenders")
    void loopsThatWouldTakeYearsAreSolved(Contender contender) {
        assertEquals("ff", run(contender, "-[->+<]>.", WIDE).output());
        assertEquals("01", run(contender, "->-<[->[->+>+<<]>>[-<<+>>]<<<]>>.", WIDE).output());
    }

    @ParameterizedTest
    @MethodSource("untwistedContenders")
    void longCountdownsAndDivisionsAreSkipped(Contender contender) {
        String divide = "[->->+<[>-]>[>>+<<->]<<<]";
        // 3 * 2^48 iterations, in which the second cell runs out once.
        assertEquals("01", run(contender, HUGE + "[->+++>+<<]>" + divide + ">>>>.", WIDE).output());
        // 2^48 is 7 * 0x249249249249 + 1.
        String divideBySeven = ">+++++++<[->>>>+<<<->+<[>-]>[>>[-<<<+>>>]>+<<<->]<<<]";
        assertEquals("0149", run(contender, HUGE + divideBySeven + ">>>>.>.", WIDE).output());
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void anOverflowAfterManyIterationsNamesItsCommand(Contender contender) {
        String code = HUGE + "[->+>" + "+".repeat(1 << 17) + "<<]";
        Reference.Trace trace = run(contender, code, WIDE.withCellOverflow(CellOverflow.ERROR));
        assertEquals(Ending.CELL_OVERFLOW, trace.ending());
        assertEquals(List.of((long) code.lastIndexOf('+'), 1L), trace.fault());
    }

    @ParameterizedTest
    @MethodSource("contenders")
    @Tag("slow")
    void loopsNestAHundredThousandDeep(Contender contender) {
        String code = "+[>".repeat(99_999) + "+++[.-]" + "<-]".repeat(99_999);
        assertEquals("030201", run(contender, code, Dialect.BRAINFUCK).output());
    }

    @ParameterizedTest
    @MethodSource("contenders")
    @Tag("slow")
    void aMoveBeyondAnyOffsetIsExact(Contender contender) {
        int far = (1 << 24) + 5;
        String code = "++[" + ">".repeat(far) + "+." + "<".repeat(far) + "-]";
        assertEquals("0102", run(contender, code, Dialect.BRAINFUCK).output());
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void scansStopAtEveryDistanceAndAtTheEdges(Contender contender) {
        for (int bits = 8; bits <= 64; bits *= Effort.either(8, 2)) {
            for (int stride : new int[] {1, 2, 3, 4, 7, 9, 31, 32, 33, 100}) {
                int cells = stride * (9 + 140 / stride);
                Dialect dialect = Dialect.SBFI.withCellBits(bits).withTapeSize(cells);
                String right = ">".repeat(stride);
                String left = "<".repeat(stride);
                agrees(contender, growingTrail(right, left), dialect);
                agrees(contender, ">".repeat(cells - 1) + growingTrail(left, right), dialect);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("untwistedContenders")
    void scansAfterThousandsOfOthersStopAtEveryDistanceAndAtTheEdges(Contender contender) {
        // Machine code has a shorter form for these.
        String others = ",[" + ">[>]".repeat(2000) + "]";
        for (int stride : new int[] {1, 4}) {
            Dialect dialect = Dialect.SBFI.withTapeSize(stride * 80);
            String right = ">".repeat(stride);
            String left = "<".repeat(stride);
            agrees(contender, others + growingTrail(right, left), dialect);
            agrees(contender, others + ">".repeat(stride * 80 - 1) + growingTrail(left, right), dialect);
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aHotLoopThatIsClampedOnEveryIterationStaysExact(Contender contender) {
        String code = ">>>" + "+".repeat(200) + "[<" + "+".repeat(100) + "[<<[-]+<<<[-]>+[->>>>+<<<<]>-]>-]>.<<<<.";
        agrees(contender, code, Dialect.BRAINFUCK.withTapeEdge(TapeEdge.CLAMP));
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aLoopWithItsOwnGuardStillOverflows(Contender contender) {
        // The first transfer never runs, and its reach keeps the guard failing until each loop has one of its own.
        String code = "+[>[-<<+>>]>+[->+<]<<]";
        agrees(contender, code, Dialect.SBFI.withCellBits(16).withCellOverflow(CellOverflow.ERROR));
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aColdLoopInsideAHotOneRunsWhenItIsMet(Contender contender) {
        String cold = "[" + ">>+.<<".repeat(40) + "[-]]";
        String code = "++++[>-[>++>[-]+<[>[-]<[->>+<<]]>>[-<<+>>]<" + cold + "<<-]<-]";
        agrees(contender, code, Dialect.BRAINFUCK);
    }

    @ParameterizedTest
    @MethodSource("contenders")
    @Tag("slow")
    void longBodiesAndWideDispatchAreLeftAndEnteredAnywhere(Contender contender) {
        StringBuilder cases = new StringBuilder();
        for (int i = 0; i < 200; i++) {
            cases.append(">+<[>-]>[-<<<<").append("+".repeat(i % 7)).append(".[>+.<-]>[<+>-]>>>>]<<-");
        }
        String manyLoops = ">>>>" + "++[>+.<-]>".repeat(400) + "<".repeat(404);
        String code = ">>>" + "+".repeat(Effort.either(4, 40)) + "[[->+>+<<]>>[-<<+>>]<" + cases + "[-]" + manyLoops
                + "<-]";
        Reference.Trace expected = Reference.serial(code, Dialect.BRAINFUCK, new byte[0], 20_000_000).orElseThrow();
        RandomPrograms.Case given = new RandomPrograms.Case(code, Dialect.BRAINFUCK, new byte[0]);
        assertEquals(expected, Reference.Trace.of(contender.run(given, RunOptions.DEFAULT, 7), List.of()));
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aLoopThatBecomesHotAfterManyInsideItStaysExact(Contender contender) {
        // The loops inside become hot in its first iterations, and some of them move the pointer.
        String inner = ("+".repeat(12) + "[>+>+[>]<-<<-]>.<" + ">>+[>]<-<<").repeat(150);
        agrees(contender, "+".repeat(60) + "[>" + inner + "<-]", Dialect.BRAINFUCK);
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void shapesThatRandomProgramsSeldomHaveStayExact(Contender contender) {
        String risingCases = ">>>>++++++[<<<<[-]>>>>[-<<<<->>>>>+<]>[-<+>]<<<<<" + ">>-<<[>]>+[->+>+.<]<<+".repeat(7)
                + ">>>>-]";
        String wideFlatLoop = "+++.[-" + ">+".repeat(250) + "<".repeat(250) + "]" + ">.".repeat(250);
        String sweepOfThreeCells = ">>>>+++>>>++>>>+++++.[[->+<]>>+<<<<<]" + ">.".repeat(12);
        for (String code : List.of(risingCases, wideFlatLoop, sweepOfThreeCells)) {
            agrees(contender, code, Dialect.BRAINFUCK);
            agrees(contender, code, WIDE);
        }
    }

    /** Only some moves are compiled for an edge, and the program's length picks them. */
    @ParameterizedTest
    @EnumSource(names = {"INTERPRETER_AT_EDGES", "BYTECODE_AT_EDGES"})
    void aMoveAllRoundARingNeedsEveryCell(Contender contender) {
        Dialect ring = Dialect.BRAINFUCK.withTapeEdge(TapeEdge.WRAP).withTapeSize(100);
        RunOptions options =
                RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxMemory(new ThreadState(ring).bytes() + 40));
        for (int distance = 101; distance < 120; distance++) {
            RandomPrograms.Case sample = new RandomPrograms.Case("+" + ">".repeat(distance) + ".", ring, new byte[0]);
            assertEquals(Ending.MEMORY_LIMIT, contender.run(sample, options, FUEL).ending(), distance + " cells");
        }
    }

    /** A trail with a mark of -1 at its start, which grows by a cell on each iteration until it meets the edge. */
    private static String growingTrail(String forth, String back) {
        return forth + "-[[" + forth + "]+." + back + "." + forth + "+[-" + back + "+]-." + forth + "[" + forth + "]"
                + back + "[" + back + "]" + forth + ".]";
    }

    private static void agrees(Contender contender, String code, Dialect dialect) {
        Reference.Trace expected = Reference.serial(code, dialect, new byte[0], 20_000_000).orElseThrow();
        assertEquals(expected, run(contender, code, dialect), () -> code + " in " + dialect);
    }

    private static Reference.Trace run(Contender contender, String code, Dialect dialect) {
        List<Note> notes = new ArrayList<>();
        Result result = contender.run(new RandomPrograms.Case(code, dialect, new byte[0]),
                RunOptions.DEFAULT.withNotes(EnumSet.allOf(Note.Kind.class), notes::add), FUEL);
        return Reference.Trace.of(result, notes);
    }
}
