package org.bfork.engine.x86;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CodePagesTest {
    @Test
    void codeRunsFromPagesThatCannotBeWritten() throws IOException {
        assumeTrue(NativeBackend.obstacle() == null);
        CodeBuffer code = new CodeBuffer();
        Assembler asm = new Assembler(code);
        asm.lea(Register.RAX, new Memory(Register.RSI, 2));
        asm.ret();
        CodePages pages = new CodePages(code.toArray());
        MemorySegment none = MemorySegment.NULL;
        assertEquals(42, pages.call(none, MemorySegment.ofAddress(40), none, none, none));
        assertEquals("r-xp", permissionsAt(pages.address()));
        Reference.reachabilityFence(pages);
    }

    private static String permissionsAt(long address) throws IOException {
        for (String line : Files.readAllLines(Path.of("/proc/self/maps"))) {
            String[] fields = line.split(" ");
            String[] range = fields[0].split("-");
            if (Long.parseUnsignedLong(range[0], 16) <= address && address < Long.parseUnsignedLong(range[1], 16)) {
                return fields[1];
            }
        }
        return "not mapped";
    }
}
