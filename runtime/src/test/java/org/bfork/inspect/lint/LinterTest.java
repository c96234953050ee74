package org.bfork.inspect.lint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.bfork.Program;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.reference.Effort;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinterTest {
    private static final Dialect WRAPPING = Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP);
    private static final Dialect STRICT =
            Dialect.BRAINFORK.withCellOverflow(CellOverflow.ERROR).withTapeEdge(TapeEdge.ERROR).withTapeSize(10);

    @Test
    void listsEveryBracketErrorInOrder() {
        assertEquals(List.of("1:1 STRAY_BRACKET", "2:5 STRAY_BRACKET", "3:2 UNCLOSED_BRACKET", "4:1 UNCLOSED_BRACKET"),
                check("]\r\n😀[-]]\r+[[-]\n[", Dialect.BRAINFORK));
    }

    @Test
    void canStopAtTheFirstFewOfEachKind() {
        List<Integer> offsets = new ArrayList<>();
        Linter.check(Source.of("test", "]]][[["), Dialect.BRAINFORK, 2,
                found -> offsets.add(found.position().offset()));
        assertEquals(List.of(0, 1, 3, 4), offsets);
    }

    @Test
    void isCancelledByAnInterrupt() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> check("+[]", Dialect.BRAINFORK));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void warnsBesideBracketErrors() {
        assertEquals(List.of("1:1 STRAY_BRACKET", "1:3 FORK_IN_WORD"), check("] Your +", Dialect.BRAINFORK));
    }

    @Test
    void followsTheDialect() {
        assertEquals(List.of(), check("+[-]] [ Your", Dialect.BRAINFORK.withLenientBrackets(true)));
        assertEquals(List.of(), check("Your +", Dialect.BRAINFUCK));
        assertEquals(List.of(), check("+[+]", WRAPPING));
        assertEquals(List.of("1:2 LOOP_NEEDS_WRAPPING"), check(",[+],[>+]", Dialect.BRAINFORK));
        assertEquals(List.of("1:3 CELL_OVERFLOW"), check("+[+]", STRICT));
        assertEquals(List.of(), check("+[>-<]", WRAPPING.withTapeSize(1)));
    }

    static List<String> endlessLoops() {
        return Effort.either(List.of("[]", "[>[-<<+>>]<]"), List.of("[]", "[.]", "[>+<]", "[<->]", "[+-]", "[-+]",
                "[>[-]<]", "[[-]+]", "[Y+]", "[>,.<]", "[>[-<<+>>]<]", "[>[-]+]"));
    }

    @ParameterizedTest
    @MethodSource("endlessLoops")
    void findsEndlessLoops(String loop) {
        assertEquals(List.of("1:3 ENDLESS_LOOP"), check(">+" + loop, WRAPPING));
        assertEquals(List.of("1:3 ENDLESS_LOOP"), check(">+" + loop, Dialect.BRAINFORK.withCellBits(64)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"+[-]", "+[--]", "+[>]", "+[,]", "+[Y]", "+[>[<->-]<]", "+[>[>]<]", "+[[-]]", "+[<+>]",
        "+[>+]", "[]", "+[-][]", "+>[]"})
    void leavesLoopsThatMayEndOrNeverStart(String code) {
        assertEquals(List.of(), check(code, WRAPPING));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "+ add one, then go|10", "+ that is all.|14", "Done.|5", "+ a non-zero cell|8", "+ the 8-bit case|8",
        "see hello.bf for more|10", "+ wait for it...|14", "+ move to cell 3.|17", "+ (a first try), again|16"})
    void findsPunctuation(String code, int column) {
        assertEquals(List.of("1:" + column + " PROSE_PUNCTUATION"), check(code, WRAPPING));
    }

    @ParameterizedTest
    @ValueSource(strings = {", read a byte", "read , and print . it", "+x[>temp0+<x-]>temp0[<x-y>temp0-]",
        "count down-", "print it\n.", ".print it", "YY fork twice", "+ print twice.."})
    void leavesCommandsBesideComments(String code) {
        assertEquals(List.of(), check(code, WRAPPING));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a title\n", ">", "+[-]", "+>", "[first]"})
    void leavesCommentLoops(String before) {
        assertEquals(List.of(), check(before + "[ Your comment, with [] and a full stop. ]", Dialect.BRAINFORK));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"<.|1 OFF_TAPE", "+++[>+<-]>[<<]|13 OFF_TAPE", ",[.,]<|6 OFF_TAPE",
        "+[>+]|3 OFF_TAPE", "Y[>>>>>>>>>]|11 OFF_TAPE", ">>>>>>>>>Y|10 OFF_TAPE", "+--|3 CELL_OVERFLOW",
        ",[>+<-]>>-|10 CELL_OVERFLOW", ",Y[-]-|6 CELL_OVERFLOW", "++++[>+++++++++[>++++++++<-]<-]|25 CELL_OVERFLOW"})
    void findsWhatFailsOnEveryInput(String code, String finding) {
        assertEquals(List.of("1:" + finding), check(code, STRICT).stream().filter(LinterTest::isFault).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {",-", ",[>+<-]>-", ",[>]<", ",[<]", ">,[[>]<-]<<", ",Y[<-[-]]", "[<-]"})
    void leavesWhatFailsOnSomeInput(String code) {
        assertEquals(List.of(), check(code, STRICT));
    }

    @Test
    void aFaultThatIsFoundEndsEveryRun() {
        int programs = Effort.either(150, 600);
        int found = 0;
        Random random = new Random(14);
        RunOptions limited = RunOptions.DEFAULT.withSchedule(Schedule.ORDERED)
                .withLimits(Limits.DEFAULT.withMaxSteps(100_000));
        List<String> parts = List.of("+", "+", "-", ">", ">", "<", ",", ".", "Y", "[-]", "[->+<]", "[>]", "[-<+>]",
                "[,]", "[>+[-]<-]", "[Y[-]]");
        for (int i = 0; i < programs; i++) {
            String code = random.ints(12, 0, parts.size()).mapToObj(parts::get).collect(Collectors.joining());
            byte[] input = new byte[random.nextInt(4)];
            random.nextBytes(input);
            boolean fails = check(code, STRICT).stream().anyMatch(LinterTest::isFault);
            boolean completes = Program.compile(code, STRICT).run(input, limited).ending() == Ending.COMPLETED;
            assertFalse(fails && completes, code);
            found += fails ? 1 : 0;
        }
        assertTrue(found > programs / 4, found + " found");
    }

    @ParameterizedTest
    @ValueSource(strings = {"++[>++<-]>----[ Your turn, then [>+<] ]", ",[>]>[]>[]",
        ",[>]>[ Reads, and writes it back. Assumes no-change -> 0. ]",
        "++++++++++ Clean up now. [-]", ",+ a well-known idiom [-]", ",[.,] a well-known program",
        "a well-known program >+++.", "+[[>]+[<]>] It never ends, so kill it. http://example.org/a.b"})
    void leavesWhatCannotRunOrDoesNoHarm(String code) {
        assertEquals(List.of(), check(code, WRAPPING.withTapeEdge(TapeEdge.GROW)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"+[] Your turn, then|2 ENDLESS_LOOP", ",[]|2 ENDLESS_LOOP",
        ",[>]+[.] Not reached.|6 ENDLESS_LOOP", "a well-known program +++.|7 PROSE_PUNCTUATION",
        ",[ print it. ,]|12 PROSE_PUNCTUATION", "++++++++++ set the counter. [>+<-]|27 PROSE_PUNCTUATION",
        ",[.,] Copies the input.|23 PROSE_PUNCTUATION", "+ copy X to Y|13 FORK_IN_WORD"})
    void keepsWhatDoesHarm(String code, String finding) {
        assertEquals(List.of("1:" + finding), check(code, WRAPPING));
    }

    @Test
    void takesLoopsAsDeepAsARunDoes() {
        assertEquals(List.of(), check("+" + "[".repeat(100_000) + "-" + "]".repeat(100_000), WRAPPING));
        assertEquals(List.of("1:100001 TOO_DEEP"), check("[".repeat(100_001) + "]".repeat(100_001), WRAPPING));
    }

    @Test
    @Tag("slow")
    void placesVeryManyErrorsOnOneLine() {
        List<String> findings = check("é😀]".repeat(200_000), WRAPPING);
        assertEquals(200_000, findings.size());
        assertTrue(findings.getLast().startsWith("1:600000 "));
    }

    private static boolean isFault(String finding) {
        return finding.endsWith("OFF_TAPE") || finding.endsWith("CELL_OVERFLOW");
    }

    private static List<String> check(String code, Dialect dialect) {
        List<String> findings = new ArrayList<>();
        Linter.check(Source.of("test", code), dialect, found -> findings.add(found.position() + " " + found.kind()));
        return findings;
    }
}
