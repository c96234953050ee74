package org.bfork.cli.debug.prompt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerbTest {
    /** Each letter of the first release, and the shortest start of each word that it took. */
    @ParameterizedTest
    @CsvSource({"s, st, STEP", "u, ba, BACK", "n, ne, NEXT", "c, co, CONTINUE", "b, br, BREAK", "w, wa, WATCH",
        "d, de, DELETE", "l, threads, THREADS", "f, thread, THREAD", "t, ta, TAPE", "e, se, SET", "o, ou, OUTPUT",
        "r, re, RESTART", "h, he, HELP", "q, qu, QUIT"})
    void oldAbbreviationsKeepTheirMeaning(String letter, String shortest, Verb verb) {
        assertEquals(verb, Verb.named(letter));
        for (int length = shortest.length(); length <= verb.word().length(); length++) {
            assertEquals(verb, Verb.named(verb.word().substring(0, length)));
        }
    }

    @ParameterizedTest
    @CsvSource({"fin, FINISH", "un, UNTIL", "li, LIST", "p, PRINT", "wh, WHERE", "ru, RUN",
        "reverse-c, REVERSE_CONTINUE", "backtrace, WHERE", "si, STEP", "ni, NEXT", "i, INFO"})
    void laterVerbsHaveTheStartsThatWereFree(String typed, Verb verb) {
        assertEquals(verb, Verb.named(typed));
    }
}
