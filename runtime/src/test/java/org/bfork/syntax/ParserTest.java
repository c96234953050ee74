package org.bfork.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    private static Commands parse(String code, Dialect dialect) {
        return Parser.parse(Source.of("test", code), dialect);
    }
}
