package org.bfork.cli.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;

class MessageTest {
    @Test
    void anErrorShowsThePlaceTheLineAndTheHint() {
        assertEquals("""
                p.bf:2:3: error: stray
                 2 | ++]--
                   |   ^
                  hint: remove it
                """, atBracket("p.bf", "+\r\n++]--\r\n.").withHint("remove it").render(false));
    }

    @Test
    void aNoteTakesOneLine() {
        Source source = Source.of("p.bf", "-");
        assertEquals("p.bf:1:1: note: hm\n", Message.note("hm").at(source, source.position(0)).render(false));
    }

    @Test
    void theCaretAllowsForTabsWideAndCombiningCharacters() {
        assertEquals(List.of("p.bf:1:6: error: stray", " 1 |     中😀e\u0301]", "   |          ^"),
                atBracket("p.bf", "\t中😀e\u0301]").render(false).lines().toList());
    }

    @Test
    void controlCharactersAreSpelledOut() {
        assertEquals(List.of("a\\nb\\x1b:1:4: error: stray",
                        " 1 | \\x1b\\x9b\\u{202e}]\\x07", "   | " + " ".repeat(16) + "^"),
                atBracket("a\nb\033", "\033\u009b\u202e]\007").render(false).lines().toList());
    }

    @Test
    void aLongLineIsCutAroundTheCaret() {
        List<String> lines =
                atBracket("p.bf", "+".repeat(1_000_000) + "]" + "-".repeat(1_000_000)).render(false).lines().toList();
        assertEquals("p.bf:1:1000001: error: stray", lines.get(0));
        assertTrue(lines.get(1).matches(" 1 \\| …\\+{30,50}]-{20,30}…"), lines.get(1));
        assertEquals(lines.get(1).indexOf(']'), lines.get(2).indexOf('^'));
    }

    @Test
    void aLineOfCharactersWithoutWidthIsCutToo() {
        assertTrue(atBracket("p.bf", "\u0301".repeat(100_000) + "]").render(false).length() < 400);
    }

    private static Message atBracket(String name, String text) {
        Source source = Source.of(name, text);
        return Message.error("stray").at(source, source.position(text.indexOf(']')));
    }
}
