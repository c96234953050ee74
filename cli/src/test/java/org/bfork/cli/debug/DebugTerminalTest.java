package org.bfork.cli.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bfork.cli.Bfork;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DebugTerminalTest {
    private static final String PROMPT = "(bfork) ";
    private static final String CTRL_C = "\003";
    private static final String CTRL_D = "\004";
    private static final String UP = "\033OA";

    @Test
    @Tag("slow")
    void completesRecallsAndRepeats() {
        try (Session debug = Bfork.with("debug", "-s", "++++++++").atTerminal().start()) {
            debug.awaitOutput(PROMPT).type("ste\t").awaitOutput("p").type("2\r").awaitOutput("round 2");
            debug.awaitOutput(PROMPT).type("\r").awaitOutput("round 4");
            debug.awaitOutput(PROMPT).type("back\r").awaitOutput("round 3");
            debug.awaitOutput(PROMPT).type(UP + UP + "\r").awaitOutput("round 5");
            debug.awaitOutput(PROMPT).type(CTRL_D);
            assertEquals(0, debug.finish().status());
            assertTrue(debug.out().startsWith("Type help"), debug.out());
        }
    }

    @Test
    @Tag("slow")
    void worksQuietlyOnATerminalOfUnknownType() {
        try (Session debug = Bfork.with("debug", "-s", "+").withEnvironment("TERM", "nonesuch").atTerminal().start()) {
            debug.awaitOutput(PROMPT).type("q\r");
            assertTrue(debug.finish().out().startsWith("Type help"), debug.out());
        }
    }

    @Test
    void asksForInputAndReturnsToThePromptOnCtrlC() {
        Bfork bfork = Bfork.with("debug", "-s", ",+.+.[]").withEnvironment("NO_COLOR", "1");
        try (Session debug = bfork.atTerminal().start()) {
            debug.awaitOutput(PROMPT).type("c\r").awaitOutput("input> ").type(CTRL_C).awaitOutput("Interrupted.");
            debug.awaitOutput(PROMPT).type("c\r").awaitOutput("input> ").type("w\r").awaitOutput("xy");
            debug.type(CTRL_C).awaitOutput("Interrupted.").awaitOutput("[121]");
            debug.awaitOutput(PROMPT).type("half a line").awaitOutput("line").type(CTRL_C);
            debug.awaitOutput(PROMPT).type("quit\r");
            assertEquals(0, debug.finish().status());
            assertFalse(debug.out().contains("\033[1m"), debug.out());
        }
    }
}
