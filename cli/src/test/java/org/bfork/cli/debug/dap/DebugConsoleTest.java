package org.bfork.cli.debug.dap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.junit.jupiter.api.Test;

class DebugConsoleTest {
    private final DebugConsole console = new DebugConsole(new IDebugProtocolClient() { });

    @Test
    void holdsAProgramBackOnlyAfterMuchOutput() throws IOException {
        console.programOutput().write("a line\n".repeat(1_000).getBytes(UTF_8));
        console.flush();
        assertTrue(console.backlog().isNegative());
        console.programOutput().write("a line\n".repeat(1_000_000).getBytes(UTF_8));
        assertTrue(console.backlog().isPositive());
    }
}
