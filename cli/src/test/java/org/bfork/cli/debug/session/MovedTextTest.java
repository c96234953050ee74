package org.bfork.cli.debug.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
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
        "+/>^Y/., note/+/>^Y+/.",
        "a/+/>^[-]</b, c/-/>>^[-]<< text/d",
        "+/^-/., +/^.",
        "+/^-, ^"})
    void aPlaceIsFoundAgain(String before, String after) {
        MovedText text = new MovedText(plain(before), plain(after));

        assertEquals(after.indexOf('^'), text.move(before.indexOf('^')));
    }

    @Test
    void aCommandIsFoundBetweenRandomEdits() {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            String[] halves = {code(random, 200), code(random, 200)};
            String before = halves[0] + "+Y[]YY[]Y+" + halves[1];
            String after = edit(halves[0], random) + "+Y[]YY[]Y+" + edit(halves[1], random);

            assertEquals(after.indexOf("YY"), new MovedText(before, after).move(before.indexOf("YY")), before + after);
        }
    }

    @Test
    void inATextThatIsAllNewABreakpointKeepsItsLine() {
        MovedText text = new MovedText("++\n".repeat(2_000), "---\n".repeat(2_000));

        assertEquals(4 * 1_000, text.move(3 * 1_000 + 1));
    }

    private static String code(Random random, int length) {
        return random.ints(length, 0, 7).mapToObj(i -> "+-<>. \n".substring(i, i + 1)).collect(Collectors.joining());
    }

    private static String edit(String text, Random random) {
        StringBuilder edited = new StringBuilder(text);
        for (int i = random.nextInt(6); i > 0; i--) {
            int from = random.nextInt(edited.length());
            edited.replace(from, from + random.nextInt(4), code(random, random.nextInt(4)));
        }
        return edited.toString();
    }

    private static String plain(String marked) {
        return marked.replace("^", "").replace('/', '\n');
    }
}
