package org.bfork.standalone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.reference.RandomPrograms;
import org.junit.jupiter.api.Test;

/** The text of the C. It needs no compiler. */
class TranslationUnitTest {
    @Test
    void theCodeReadsLikeTheProgramAndLeadsBackToItsLines() {
        assertEquals("""
                static SHARED cell *part_0(cell *p, int entry) {
                    switch (entry) {
                        case 1: goto at_0;
                        case 2: goto at_1;
                    }
                    at_0:;
                    p[0] = get(p[0], 0);
                    at_1:;
                    WHILE (p[0] != 0) { /* 2:1 */
                        put(p[0]);
                        p[0] = get(p[0], 3);
                    }
                    put_all("\\n\\?", 2);
                    p[0] = 63;
                    return leave(p, 70); /* 3:66 */
                }""", code(",\n[.,]\n" + "+".repeat(10) + "." + "+".repeat(53) + ".", Dialect.BRAINFUCK));
    }

    @Test
    void aMoveThatMeetsTheEdgeInEachIterationStaysInTheCode() {
        String goesHome = "+[>>+>+<<<<<<+]";

        assertTrue(code(goesHome, Dialect.BRAINFORK).contains("MOVE_LEFT(6, "));
        assertTrue(code(",[[<.[-]]<,]", Dialect.BRAINFORK.withEof(OptionalLong.of(0))).contains("MOVE_LEFT(1, "));
        assertTrue(code(",[.>,]", Dialect.BRAINFORK.withEof(OptionalLong.of(0))).contains("MOVE_RIGHT(1, "));
        assertFalse(code(goesHome, Dialect.BRAINFUCK).contains("MOVE_LEFT("));
    }

    @Test
    void twoLoopsThatRepeatAreNotTakenForAConditional() {
        String pair = ">+<[>-]>[-<.>>]";

        assertFalse(code("," + pair, Dialect.BRAINFUCK).contains("WHILE"));
        assertTrue(code(",>,>,>,<<<" + pair, Dialect.BRAINFUCK).contains("WHILE"));
    }

    @Test
    void longAndDeepCodeIsCutIntoShortFunctions() {
        for (String program : List.of(",[.>]".repeat(3_000), ",[.>".repeat(2_000) + "]".repeat(2_000))) {
            List<Long> lengths = Stream.of(code(program, Dialect.BRAINFORK).split("\n}\n"))
                    .map(function -> function.lines().count()).toList();

            assertTrue(lengths.size() > 20 && Collections.max(lengths) < 1_500, lengths.toString());
        }
    }

    @Test
    void theArmsOfALongSwitchBecomeFunctions() {
        String arm = ">>-<<[>]>+[->+<<<<<" + ",[.<+>-]".repeat(8) + ">>>>>]<<-";
        String code = code(">>>>," + arm.repeat(100), Dialect.BRAINFUCK);

        assertTrue(code.contains("switch (p["));
        assertTrue(Stream.of(code.split("\n}\n")).allMatch(function -> function.lines().count() < 1_500));
    }

    @Test
    void theSameProgramGivesTheSameText() {
        for (long seed = 0; seed < 20; seed++) {
            RandomPrograms.Case given = RandomPrograms.generate(seed, 12);

            assertEquals(code(given.code(), given.dialect()), code(given.code(), given.dialect()));
        }
    }

    /** The program's own functions. */
    private static String code(String program, Dialect dialect) {
        String text = Toolchain.text(new TranslationUnit(Source.of("test", program), dialect,
                new TranslationUnit.Settings("test", Limits.DEFAULT, false)));
        String start = "a column of its source. */\n";
        return text.substring(text.indexOf(start) + start.length(), text.lastIndexOf("\n\nconst struct function"));
    }
}
