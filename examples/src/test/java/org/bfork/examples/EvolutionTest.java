package org.bfork.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bfork.Program;
import org.bfork.model.Dialect;
import org.junit.jupiter.api.Test;

class EvolutionTest {
    @Test
    void findsTheSameShortProgramEveryTime() {
        String code = new Evolution("Hi").search(30_000).orElseThrow();

        byte[] output = Program.compile(code, Dialect.BRAINFUCK).run(new byte[0]).orThrow().output();
        assertEquals("Hi", new String(output, ISO_8859_1));
        assertTrue(code.length() < 'H', code + " has no use of a loop");
        assertEquals(code, new Evolution("Hi").search(30_000).orElseThrow());
    }
}
