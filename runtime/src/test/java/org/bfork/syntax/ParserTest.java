package org.bfork.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
    private static final Dialect LENIENT = Dialect.BRAINFORK.withLenientBrackets(true);

    @ParameterizedTest
    @CsvSource({"+[[-], UNCLOSED_BRACKET, 1:2", "'[]\r\né😀]', STRAY_BRACKET, 2:3", "][, STRAY_BRACKET, 1:1"})
    void aWrongBracketIsNamed(String code, SyntaxException.Kind kind, String position) {
        SyntaxException error = assertThrows(SyntaxException.class, () -> parse(code, Dialect.BRAINFORK));
        assertEquals(kind, error.kind());
        assertEquals(position, error.position().toString());
    }

    @Test
    void theDepthHasALimit() {
        assertEquals(200_000, parse("[".repeat(100_000), LENIENT).size());
        SyntaxException error = assertThrows(SyntaxException.class, () -> parse("[".repeat(100_001), LENIENT));
        assertEquals(SyntaxException.Kind.TOO_DEEP, error.kind());
        assertEquals(100_000, error.position().offset());
    }

    @Test
    void lenienceClosesLoopsAndStopsAtAStrayBracket() {
        Commands open = parse("+[[- end", LENIENT);
        assertEquals(5, open.partner(1));
        assertEquals(4, open.partner(2));
        assertEquals("+[[- end".length(), open.offset(5));
        assertEquals(1, parse("+]-[", LENIENT).size());
    }

    @ParameterizedTest
    @CsvSource({"Your, true", "BY, true", "YYes, true", "éY, true", "Y, false", "YYY, false", "a Y.b, false"})
    void aForkKnowsWhetherItIsInAWord(String code, boolean inWord) {
        assertEquals(inWord, parse(code, Dialect.BRAINFORK).isInWord(0));
    }

    @Test
    void theDialectSaysWhatIsAComment() {
        assertEquals(0, parse("Y#嬫", Dialect.BRAINFUCK).size());
        assertEquals(Command.DUMP, parse("Y#", Dialect.BRAINFORK.withDumps(true)).at(1));
    }

    @Test
    void equalMovesAndAdditionsShareARowEvenAcrossComments() {
        Commands commands = parse("++ +[[>>]]..", Dialect.BRAINFUCK);
        assertEquals(List.of(0, 0, 0, 1, 2, 3, 3, 4, 5, 6, 7, 8),
                IntStream.rangeClosed(0, commands.size()).map(commands::rowOf).boxed().toList());
        assertEquals(8, commands.rows());
        assertEquals(2, commands.loops());
        assertEquals(2, commands.repeats(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 62, 63, 64, 65, 8190, 8191, 8192, 8193, 200_704})
    void everyCommandOfARowOfAnyLengthKnowsItsRest(int length) {
        Commands commands = parse("[" + ">".repeat(length) + "]😀" + "<".repeat(length), Dialect.BRAINFUCK);
        assertEquals(4, commands.rows());
        assertEquals(length + 1, commands.partner(0));
        assertEquals(0, commands.partner(length + 1));
        for (int i = 0; i < length; i++) {
            assertEquals(Command.RIGHT, commands.at(1 + i));
            assertEquals(length - i, commands.repeats(1 + i));
            assertEquals(commands.size(), commands.nextRow(length + 2 + i));
        }
        assertEquals(Command.END, commands.at(2 * length + 2));
    }

    private static Commands parse(String code, Dialect dialect) {
        return Parser.parse(Source.of("test", code), dialect);
    }
}
