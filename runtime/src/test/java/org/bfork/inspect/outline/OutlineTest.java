package org.bfork.inspect.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.junit.jupiter.api.Test;

class OutlineTest {
    @Test
    void pairsTheBracketsThatHavePartners() {
        Outline outline = outline("] [a[-]] [", Dialect.BRAINFORK);
        assertEquals(List.of(new Outline.Span(2, 8), new Outline.Span(4, 7)), outline.loops().toList());
        assertEquals(List.of(-1, -1, -1, 7, -1, 6, -1, 4, 2, -1, -1, -1),
                IntStream.rangeClosed(-1, 10).mapToObj(offset -> outline.partner(offset).orElse(-1)).toList());
    }

    @Test
    void letsALenientLoopRunToTheEnd() {
        Outline outline = outline("+[->+<", Dialect.VTASHKOV_BF);
        assertEquals(OptionalInt.empty(), outline.partner(1));
        assertEquals(Optional.of(List.of("[1] += [0]", "[0] = 0")), outline.loopAround(3).flatMap(outline::effectOf));
    }

    @Test
    void findsTheInnermostLoopOfACommand() {
        Outline outline = outline("+[>[-] x]", Dialect.BRAINFORK);
        assertEquals(List.of(-1, 1, 1, 3, 3, 3, -1, -1, 1, -1), IntStream.rangeClosed(0, 9)
                .mapToObj(offset -> outline.loopAround(offset).map(Outline.Span::start).orElse(-1)).toList());
    }

    @Test
    void countsARowAcrossWhiteSpaceButNotAcrossAComment() {
        Outline outline = outline("> +++++ ++\r\n+ more ++.", Dialect.BRAINFORK);
        assertEquals(Optional.of(new Outline.Row(new Outline.Span(2, 13), '+', 8)), outline.rowAt(8));
        assertEquals(Optional.of(new Outline.Row(new Outline.Span(19, 21), '+', 2)), outline.rowAt(19));
        assertEquals(Optional.empty(), outline.rowAt(7));
        assertEquals(Optional.empty(), outline.rowAt(21));
    }

    @Test
    void sumsUpEveryLoopOfRandomPrograms() {
        for (int seed = 0; seed < Effort.either(40, 1_000); seed++) {
            RandomPrograms.Case sample = RandomPrograms.generate(seed, 10);
            Outline outline = outline(sample.code(), sample.dialect());
            outline.loops().forEach(loop -> {
                String code = sample.code().substring(loop.start(), loop.end());
                String effect = String.join("\n", outline.effectOf(loop).orElseThrow());
                assertFalse(effect.isEmpty() || effect.contains("guard") || effect.contains("step"), code);
                assertTrue(code.contains("Y") || !effect.contains("fork"), code);
            });
        }
    }

    @Test
    void isEmptyWhereLoopsNestTooDeep() {
        Outline outline = outline("[".repeat(100_001) + "]".repeat(100_001), Dialect.BRAINFORK);
        assertEquals(0, outline.loops().count());
        assertEquals(Optional.empty(), outline.loopAround(5));
    }

    private static Outline outline(String code, Dialect dialect) {
        return new Outline(Source.of("test", code), dialect);
    }
}
