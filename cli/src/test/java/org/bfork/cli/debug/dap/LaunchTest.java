package org.bfork.cli.debug.dap;

import static org.bfork.cli.editor.Editor.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaunchTest {
    @TempDir
    Path folder;

    @Test
    void takesOptionsFromTheShebangAndThenFromTheLaunch() throws IOException {
        try (DapClient client = new DapClient(folder, "#!/usr/bin/env -S bfork -l --eof 1\nYes ,[.,]")
                .enter("--eof", "0", "--input-text", "é😀\033\n", "--schedule", "ordered")) {
            assertTrue(client.refusal("evaluate", "{expression: 'more'}").startsWith("the launch has given the input"));
            assertEquals("0", at(client.move("continue", 1), "exitCode"));
            assertEquals("é😀\\x1b\n", client.console("stdout"));
        }
    }

    @Test
    void asksForInputInTheConsoleAndReadsItAgainAfterGoingBack() throws IOException {
        try (DapClient client = new DapClient(folder, ",[.,]#+").enter("--eof", "0")) {
            client.type("early");
            client.ask("continue", "{threadId: 1}");
            client.editor.take(message -> at(message, "body.output").startsWith("Thread 1 waits for input"));
            assertEquals("early\n", client.console("stdout"));
            assertEquals("10", client.type("[0]"));
            assertEquals("pause", at(client.move("pause", 1), "reason"));
            client.ask("continue", "{threadId: 1}");
            client.type("cell");
            client.type(":eof");
            client.event("stopped");
            client.move("reverseContinue", 1);
            assertTrue(client.console("console").endsWith("Undid 11 bytes of output.\n"));
            client.move("continue", 1);
            assertEquals("early\ncell\n".repeat(2), client.console("stdout"));
        }
    }

    @Test
    void sendsAllOfALongLineInPiecesAndCanPauseAnEndlessWriter() throws IOException {
        try (DapClient client = new DapClient(folder, "++++++++[>++++++++<-]>+[.]").enter("--max-output", "40000")) {
            assertEquals("exception", at(client.move("continue", 1), "reason"));
            assertEquals("A".repeat(40_000), client.console("stdout"));
            assertTrue(client.console("console").matches("\n+"), client.console("console"));
        }
        try (DapClient client = new DapClient(folder, "++++++++++[.]").enter()) {
            client.ask("continue", "{threadId: 1}");
            client.event("output");
            assertEquals("pause", at(client.move("pause", 1), "reason"));
        }
    }

    @Test
    void asksAgainAfterAWordThatIsNoNumber() throws IOException {
        try (DapClient client = new DapClient(folder, ",+.").enter("--io", "decimal")) {
            client.type("x");
            assertEquals("exception", at(client.move("continue", 1), "reason"));
            assertTrue(client.console("stderr").contains("is not a whole number"), client.console("stderr"));
            client.type("41");
            assertEquals("0", at(client.move("continue", 1), "exitCode"));
            assertEquals("42\n", client.console("stdout"));
        }
    }

    @Test
    void stopsBeforeAnErrorAndEndsIfTheUserGoesOnIntoIt() throws IOException {
        try (DapClient client = new DapClient(folder, "<-\n-").enter("--cell-overflow", "error")) {
            assertEquals("exception", at(client.move("continue", 1), "reason"));
            assertTrue(client.console("console").contains("note: the pointer stopped at the tape's edge"));
            assertTrue(at(client.ask("exceptionInfo", "{threadId: 1}"), "description")
                    .contains("--cell-overflow wrap"));
            client.type("[0] = 1");
            assertEquals("exception", at(client.move("continue", 1), "reason"));
            assertEquals("2:1", client.place(1));
            assertEquals("1", at(client.move("continue", 1), "exitCode"));
        }
    }

    @Test
    void runsThroughWithoutDebugging() throws IOException {
        try (DapClient client = new DapClient(folder, "+#[]")) {
            client.ask("launch", "{program: %s, noDebug: true, stopOnEntry: true, args: ['--max-steps', '99']}",
                    client.program);
            client.breakAt("[{line: 1}]");
            assertEquals("3", at(client.move("configurationDone", 0), "exitCode"));
            assertTrue(client.console("stderr").contains("--max-steps sets this limit"));
        }
    }

    @Test
    void refusesALaunchWithTheCauseAndCanTakeAnother() throws IOException {
        try (DapClient client = new DapClient(folder, "+\n [")) {
            assertEquals("no program has been launched", client.refusal("next", "{threadId: 1}"));
            assertEquals("bfork does not support this request", client.refusal("attach", "{}"));
            assertTrue(client.refusal("launch", "null").startsWith("a launch needs program"));
            assertTrue(client.refusal("launch", "{program: 'none.bf'}").endsWith("No such file or directory"));
            assertTrue(client.refusal("launch", "{program: '/dev/stdin'}").endsWith("only regular files"));
            assertTrue(client.refusal("launch", "{program: %s}", client.program)
                    .startsWith(client.program + ":2:2: this [ is never closed"));
            String withArgs = "{program: %s, args: %s}";
            assertTrue(client.refusal("launch", withArgs, client.program, "-l").startsWith("args takes a list"));
            assertEquals("unknown option --\\x1b",
                    client.refusal("launch", withArgs, client.program, List.of("--\033")));
            assertTrue(client.refusal("launch", withArgs, client.program, List.of("-i", "none.txt"))
                    .endsWith("there is no file " + Path.of("none.txt").toAbsolutePath()));
            client.enter("--lenient-brackets");
            assertEquals("", client.editor.session().err());
        }
    }
}
