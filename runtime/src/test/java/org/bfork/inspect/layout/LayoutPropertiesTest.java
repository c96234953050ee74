package org.bfork.inspect.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bfork.inspect.lint.Linter;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Test;

/** What holds for every source, tried on random ones. {@code -Dsources=N} tries more of them. */
class LayoutPropertiesTest {
    private static final int SOURCES = Integer.getInteger("sources", 500);
    private static final List<Dialect> DIALECTS = List.of(Dialect.BRAINFORK, Dialect.BRAINFUCK,
            Dialect.BRAINFORK.withDumps(true), Dialect.BRAINFORK.withLenientBrackets(true));
    private static final List<String> CODE = List.of("+", "-", "<", ">", ".", ",", "Y", "[-]", "[->+<]", "++++++++");
    private static final List<String> WORDS = List.of("x", "cell", "Your", "so, then.", "well-known", "copy X to Y",
            "value", "(Y is ", "fork ", "#", "#!", "!", "é", "嬫", "\uD83D\uDE00", "\u00A0", "\f",
            "\uFEFF", "[see this, too]");
    private static final List<String> BLANKS = List.of(" ", " ", "  ", "    ", "\t", "        ");
    private static final List<List<String>> LINE_ENDS =
            List.of(List.of("\n"), List.of("\n"), List.of("\r\n"), List.of("\r"), List.of("\n", "\r\n", "\r"));
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

    @Test
    void theCommandsNeverChange() {
        forAll(SOURCES, (text, dialect) ->
                assertEquals(commands(text, dialect), commands(format(text, dialect), dialect), text));
    }

    @Test
    void onlyWhiteSpaceChanges() {
        forAll(SOURCES, (text, dialect) -> assertEquals(read(text).text().replaceAll("[ \t\r\n]", ""),
                format(text, dialect).replaceAll("[ \t\r\n]", ""), text));
    }

    @Test
    void aSecondTimeNothingChanges() {
        forAll(SOURCES, (text, dialect) -> {
            String once = format(text, dialect);
            assertEquals(once, format(once, dialect), text);
        });
    }

    @Test
    void noOtherKindOfLineEndComesIn() {
        forAll(SOURCES, (text, dialect) -> {
            List<String> had = lineEnds(text);
            assertTrue((had.isEmpty() ? List.of("\n") : had).containsAll(lineEnds(format(text, dialect))), text);
        });
    }

    @Test
    void theLinterFindsTheSame() {
        forAll(SOURCES / 10, (text, dialect) ->
                assertEquals(findings(text, dialect), findings(format(text, dialect), dialect), text));
    }

    @Test
    void minifyingKeepsExactlyTheCommands() {
        forAll(SOURCES, (text, dialect) -> {
            Source small = read(SourceFormatter.minify(read(text), dialect));
            String kept = small.text().substring(small.start()).strip();
            // The parser closes what lenient brackets leave open.
            long unclosed = kept.chars().map(command -> command == '[' ? 1 : command == ']' ? -1 : 0).sum();
            assertEquals(commands(text, dialect), kept + "]".repeat((int) unclosed), text);
            assertEquals(read(text).text().substring(0, read(text).start()), small.text().substring(0, small.start()));
        });
    }

    private static void forAll(int count, BiConsumer<String, Dialect> property) {
        Random random = new Random(1);
        for (int i = 0; i < count; i++) {
            Dialect dialect = pick(DIALECTS, random);
            property.accept(randomText(random, dialect.lenientBrackets()), dialect);
        }
    }

    /** Each text has its own mix, so that some are golfed, some wrapped at a margin and some mostly prose. */
    private static String randomText(Random random, boolean isLenient) {
        List<String> lineEnds = pick(LINE_ENDS, random);
        int words = pick(List.of(0, 0, 1, 15, 40), random);
        int blanks = pick(List.of(0, 0, 3, 30, 60), random);
        int breaks = pick(List.of(0, 1, 10, 25), random);
        int opens = pick(List.of(5, 12, 40), random);
        int margin = pick(List.of(35, 70, 110, Integer.MAX_VALUE, Integer.MAX_VALUE), random);
        StringBuilder text = new StringBuilder(random.nextInt(8) == 0 ? "#!/bin/bfork -l ] " + lineEnds.get(0) : " ");
        int lineStart = text.length();
        int depth = 0;
        for (int left = random.nextInt(pick(List.of(8, 60, 400), random)); left > 0; left--) {
            if (random.nextInt(100) < breaks || text.length() - lineStart >= margin) {
                lineStart = text.append(pick(lineEnds, random)).length();
            } else if (random.nextInt(100) < blanks) {
                text.append(pick(BLANKS, random));
            } else if (random.nextInt(100) < words) {
                text.append(pick(WORDS, random));
            } else if (random.nextInt(100) < opens) {
                text.append('[');
                depth++;
            } else if (random.nextInt(100) < 15 && (depth > 0 || (isLenient && random.nextInt(10) == 0))) {
                text.append(']');
                depth--;
            } else {
                text.append(pick(CODE, random));
            }
        }
        return text + "]".repeat(isLenient ? 0 : depth);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String format(String text, Dialect dialect) {
        return SourceFormatter.format(read(text), dialect);
    }

    private static String commands(String text, Dialect dialect) {
        Commands commands = Parser.parse(read(text), dialect);
        return IntStream.range(0, commands.size()).mapToObj(index -> String.valueOf(commands.at(index).symbol()))
                .collect(Collectors.joining());
    }

    private static List<String> lineEnds(String text) {
        return LINE_END.matcher(text).results().map(MatchResult::group).distinct().toList();
    }

    private static List<String> findings(String text, Dialect dialect) {
        List<String> kinds = new ArrayList<>();
        Linter.check(read(text), dialect, finding -> kinds.add(finding.kind().name()));
        return kinds;
    }

    /** As a file, so that a {@code #!} line counts. */
    private static Source read(String text) {
        try {
            return Source.read("test", new ByteArrayInputStream(text.getBytes(UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
