package org.bfork.inspect.lint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinterTest {
    private static final Dialect WRAPPING = Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP);

    @Test
    void listsEveryBracketErrorInOrder() {
        assertEquals(List.of("1:1 STRAY_BRACKET", "2:5 STRAY_BRACKET", "3:2 UNCLOSED_BRACKET", "4:1 UNCLOSED_BRACKET"),
                check("]\r\n😀[-]]\r+[[-]\n[", Dialect.BRAINFORK));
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
        assertEquals(List.of("1:2 LOOP_NEEDS_WRAPPING"), check("+[+]+[>+]", Dialect.BRAINFORK));
        assertEquals(List.of(), check("+[>-<]", WRAPPING.withTapeSize(1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "[.]", "[>+<]", "[<->]", "[+-]", "[-+]", "[>[-]<]", "[[-]+]", "[Y+]", "[>,.<]",
        "[>[-<<+>>]<]", "[>[-]+]"})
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

    @Test
    void takesLoopsAsDeepAsARunDoes() {
        assertEquals(List.of(), check("+" + "[".repeat(100_000) + "-" + "]".repeat(100_000), WRAPPING));
        assertEquals(List.of("1:100001 TOO_DEEP"), check("[".repeat(100_001) + "]".repeat(100_001), WRAPPING));
    }

    @Test
    void placesVeryManyErrorsOnOneLine() {
        List<String> findings = check("é😀]".repeat(200_000), WRAPPING);
        assertEquals(200_000, findings.size());
        assertTrue(findings.getLast().startsWith("1:600000 "));
    }

    private static List<String> check(String code, Dialect dialect) {
        List<String> findings = new ArrayList<>();
        Linter.check(Source.of("test", code), dialect, found -> findings.add(found.position() + " " + found.kind()));
        return findings;
    }
}
