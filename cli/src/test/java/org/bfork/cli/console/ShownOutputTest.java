package org.bfork.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ShownOutputTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Screen screen = new Screen(out, false);

    @Test
    void spellsControlsAndStrayBytes() {
        screen.print(new byte[] {'a', '\t', 27, '\r', '\n', (byte) 0xC2, (byte) 0x9B, (byte) 0xFF, 'b', (byte) 0xE2});
        screen.print("next");
        screen.settle();
        assertEquals("a\t\\x1b\\r\n\\x9b\\xffb\\xe2\nnext\n", out.toString(UTF_8));
    }

    @Test
    void keepsCharactersWholeAcrossFlushesAndBuffers() throws IOException {
        String text = "é€😀".repeat(2_000);
        screen.print(text.getBytes(UTF_8));
        for (byte value : "€😀".getBytes(UTF_8)) {
            screen.programOutput().write(value);
            screen.programOutput().flush();
        }
        assertEquals(text + "€😀", out.toString(UTF_8));
    }
}
