package org.bfork.cli.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CursorTest {
    @ParameterizedTest
    @ValueSource(strings = {"0123456789", "01234567890123456789", "a\néééééééééé", "a\tbc\007"})
    void staysPutAtTheRightMargin(String output) {
        assertFalse(after(output).canLeave(10));
        assertTrue(after(output + "x").canLeave(10));
        assertTrue(after(output + "\n").canLeave(10));
    }

    @Test
    void staysPutOnceTheProgramHasMovedIt() {
        assertFalse(after("\033[H\n").canLeave(10));
    }

    @Test
    void breaksOnlyALineThatHasText() {
        assertEquals(List.of("\n", "\n", "", "", ""),
                Stream.of("a", "50%\r", "a\r\n", "", "\001").map(output -> after(output).lineBreak()).toList());
    }

    private static Cursor after(String output) {
        Cursor cursor = new Cursor();
        byte[] bytes = output.getBytes(StandardCharsets.UTF_8);
        cursor.pass(bytes, 0, bytes.length);
        return cursor;
    }
}
