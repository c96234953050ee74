package org.bfork.cli.debug.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovedTextTest {
    /** A caret stands before the place, and a slash for a line's end. */
    @ParameterizedTest
    @CsvSource({
        "+^-/.., +^-/.",
        "+/^-/., comment/+/^-/.",
        "a/+++/>>^[-]/b, new/lines/+++/>>^[-]/end",
        "x>>>>>>>>>>>>^[-<<<<<<<<<<<<]x, yy>>>>>>>>>>>>^[-<<<<<<<<<<<<]yy",
        "a/+/+^+/b, c/-/^--/d",
        "+/^-/., +/^.",
        "+/^-, ^"})
    void aPlaceIsFoundAgain(String before, String after) {
        MovedText text = new MovedText(plain(before), plain(after));

        assertEquals(after.indexOf('^'), text.move(before.indexOf('^')));
    }

    private static String plain(String marked) {
        return marked.replace("^", "").replace('/', '\n');
    }
}
