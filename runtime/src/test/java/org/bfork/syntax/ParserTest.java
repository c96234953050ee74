package org.bfork.syntax;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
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
    void everyCommandIsFoundInTheText() {
        String text = new Random(1).ints(1_000, 0, 12).mapToObj(bits -> " ".repeat((1 << bits) / 8) + "+")
                .collect(joining());
        Commands commands = parse(text, Dialect.BRAINFORK);

        assertEquals(IntStream.rangeClosed(0, text.length()).filter(i -> !text.startsWith(" ", i)).boxed().toList(),
                IntStream.rangeClosed(0, commands.size()).mapToObj(commands::offset).toList());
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
    @ValueSource(strings = {"Your", "BY", "YYes", "éY", "copy X to Y", "COPY Y", "add Y to X", "the row (Y)", "X = Y",
        "X*Y", "Y is the row", "Y=0", "cell_Y", "Y axis", "a fork at Y splits"})
    void aForkInAWordOrASentenceIsProse(String code) {
        assertTrue(parse(code, Dialect.BRAINFORK).isInProse(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Y", "YYY", "Y   fork here", "Y fork here", "fork: Y", "fork   Y", "a comment\nY",
        "Y Y YY Y", "twice YY", "now fork Y", "Fork here Y", "loop +Y", "a\tY"})
    void aForkBesideACommentIsNot(String code) {
        Commands commands = parse(code, Dialect.BRAINFORK);
        assertFalse(commands.isInProse(commands.size() - 1));
    }

    @Test
    void theDialectSaysWhatIsAComment() {
        assertEquals(0, parse("Y#嬫", Dialect.BRAINFUCK).size());
        assertEquals(Command.DUMP, parse("Y#", Dialect.BRAINFORK.withDumps(true)).at(1));
    }

    @Test
    void rowsAreCountedExactlyBeforeTheyAreParsed() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            Source source = Source.of("", random.ints(random.nextInt(20_000), 0, 14)
                    .mapToObj(pick -> "+-<>.,Y# \0\u00ff\u012b+>".substring(pick, pick + 1)).collect(joining()));
            Dialect dialect = Dialect.BRAINFORK.withForks(i % 2 == 0).withDumps(i % 3 == 0);

            assertEquals(Parser.parse(source, dialect).rows(), RowCount.of(source, dialect));
        }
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

    @Test
    void everyRowKnowsItsFirstCommand() {
        Commands commands = parse("+" + ">".repeat(200) + "-.".repeat(70) + "<".repeat(43) + "+++", Dialect.BRAINFUCK);
        for (int pc = 0; pc <= commands.size(); pc++) {
            boolean isFirst = pc == 0 || commands.rowOf(pc - 1) < commands.rowOf(pc);

            assertEquals(isFirst, commands.startsRow(pc));
            assertEquals(isFirst, commands.startOfRow(commands.rowOf(pc)) == pc);
        }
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
