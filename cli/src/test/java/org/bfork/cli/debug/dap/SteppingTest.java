package org.bfork.cli.debug.dap;

import static org.bfork.cli.editor.Editor.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SteppingTest {
    @TempDir
    Path folder;

    @Test
    void stepsInOverOutAndBack() throws IOException {
        try (DapClient client = new DapClient(folder, "😀++\r\n[>+++[-]\r\n<-]\r\n>.\r\n").enter()) {
            List<String> places = new ArrayList<>(List.of(client.place(1)));
            for (String move : "stepBack stepIn next stepIn next next next next next stepBack stepOut stepOut"
                    .split(" ")) {
                assertTrue(at(client.move(move, 1), "reason").matches("step|entry"));
                places.add(client.place(1));
            }
            assertEquals("1:3 1:3 1:4 2:1 2:2 2:3 2:4 2:5 2:6 3:1 2:6 4:1 4:3", String.join(" ", places));
        }
    }

    @Test
    void showsEachForkAsAThreadAndItsLoopsAsItsStack() throws IOException {
        try (DapClient client = new DapClient(folder, "+[-Y[\n+[#-]\n]]").enter()) {
            JsonElement stop = client.move("continue", 1);
            assertEquals(List.of("breakpoint", "2", "true"),
                    List.of(at(stop, "reason"), at(stop, "threadId"), at(stop, "allThreadsStopped")));
            assertTrue(client.console("console").startsWith("Stopped at the # at " + client.program + ":2:3."));
            JsonElement stack = client.stack(2);
            assertEquals("loop at 2:2|loop at 1:5|loop at 1:2|program", at(stack, "stackFrames.*.name"));
            assertEquals("4|2|5|2", at(stack, "stackFrames.*.column"));
            assertEquals(client.program, at(stack, "stackFrames.0.source.path"));
            JsonElement page = client.ask("stackTrace", "{threadId: 2, startFrame: 1, levels: 1}");
            assertEquals("loop at 1:5 of 4", at(page, "stackFrames.*.name") + " of " + at(page, "totalFrames"));
            assertEquals("thread 1|thread 2 (1.1)", at(client.ask("threads", "{}"), "threads.*.name"));
            assertEquals("thread 9 is not alive", client.refusal("stackTrace", "{threadId: 9}"));
        }
    }

    @Test
    void stopsAtBreakpointsInBothDirections() throws IOException {
        try (DapClient client = new DapClient(folder, "+++++\r\ncomment\r\n😀[>+<-]").enter()) {
            JsonElement set = client.breakAt("[{line: 2}, {line: 3, column: 6, condition: '[1] >= 4'}, {line: 9}, "
                    + "{line: 1, logMessage: 'x'}, {line: 1, condition: '== 256'}]");
            assertEquals("true|true|false|false|false", at(set, "breakpoints.*.verified"));
            assertEquals("3|6|null|null|null", at(set, "breakpoints.*.column"));
            assertTrue(at(set, "breakpoints.*.message").matches(".*no command.*no log messages.*not '256'"));
            assertTrue(client.console("console").contains("the breakpoint on line 9 is not set"));

            client.breakAt("[{line: 3, column: 6, condition: '[1] >= 4'}]");
            assertEquals("6", at(client.move("continue", 1), "hitBreakpointIds.*"));
            assertEquals("3:6 4", client.place(1) + " " + client.value(1, "[1]"));
            client.move("continue", 1);
            assertEquals("5", client.value(1, "cell"));
            assertEquals("breakpoint", at(client.move("reverseContinue", 1), "reason"));
            assertEquals("4", client.value(1, "cell"));
            assertEquals("entry", at(client.move("reverseContinue", 1), "reason"));
            client.breakAt("[]");
            assertEquals("0", at(client.move("continue", 1), "exitCode"));
            client.event("terminated");
            assertEquals("the program has ended", client.refusal("stepBack", "{threadId: 1}"));
        }
    }

    @Test
    void keepsBreakpointsFromBeforeTheLaunchAndStopsAtTheFirstCommand() throws IOException {
        try (DapClient client = new DapClient(folder, "title\n +#+",
                "{adapterID: 'bfork', linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri'}")) {
            String uri = Path.of(client.program).toUri().toString();
            assertEquals("false", at(client.ask("setBreakpoints", "{source: {path: %s}, breakpoints: [{line: 0}]}",
                    uri), "breakpoints.0.verified"));
            client.ask("setExceptionBreakpoints", "{filters: []}");
            client.ask("configurationDone", "{}");
            client.ask("launch", "{program: %s}", uri);
            assertEquals("true", at(client.event("breakpoint"), "breakpoint.verified"));
            assertEquals("1", at(client.event("stopped"), "hitBreakpointIds.*"));
            assertEquals("1:1 " + uri, client.place(1) + " " + at(client.stack(1), "stackFrames.0.source.path"));
            assertEquals("false", at(client.ask("setBreakpoints", "{source: {path: 'x.bf'}, breakpoints: [{line: 1}]}"),
                    "breakpoints.0.verified"));
            assertEquals("0", at(client.move("continue", 1), "exitCode"));
        }
    }

    @Test
    void stepsOverAndOutOfALoopThatHasABreakpointOnItsBracket() throws IOException {
        try (DapClient client = new DapClient(folder, "+++\n[>+<-]\n>.").enter()) {
            client.breakAt("[{line: 2}]");
            for (List<String> moves : List.of(List.of("continue", "next"), List.of("reverseContinue", "reverseContinue",
                    "stepIn", "stepOut"))) {
                moves.forEach(move -> client.move(move, 1));
                assertEquals("3:1", client.place(1));
            }
        }
    }

    @Test
    void followsASavedFileWhileOnlyItsCommentsChange() throws IOException {
        try (DapClient client = new DapClient(folder, "+\n>\n+\n.").enter()) {
            client.breakAt("[{line: 2}]");
            save(client, "two\nlines\n+\n>\n+\n.", 1);
            client.breakAt("[{line: 5}]");
            client.move("continue", 1);
            assertEquals("5:1 1", client.place(1) + " " + client.value(1, "pointer"));
            assertEquals("", client.console("console"));
            save(client, "-", 2);
            client.move("stepIn", 1);
            assertTrue(client.console("console").startsWith("The file has changed"));
        }
    }

    private static void save(DapClient client, String code, long second) throws IOException {
        Files.setLastModifiedTime(Files.writeString(Path.of(client.program), code), FileTime.fromMillis(second * 1000));
    }

    @Test
    void stopsWhereACellChanges() throws IOException {
        try (DapClient client = new DapClient(folder, ">+++<Y>>>+").enter()) {
            assertEquals("null", at(client.ask("dataBreakpointInfo", "{name: 'pointer'}"), "dataId"));
            String id = at(client.ask("dataBreakpointInfo", "{name: '[1]'}"), "dataId");
            assertEquals("true|false", at(client.ask("setDataBreakpoints", "{breakpoints: [{dataId: %s, "
                    + "condition: 'thread == 1.1'}, {dataId: %s, condition: '> 1'}]}", id, id),
                    "breakpoints.*.verified"));
            client.breakAt("[{line: 1, column: 7}]");
            JsonElement stop = client.move("continue", 1);
            assertEquals("data breakpoint 2", at(stop, "reason") + " " + at(stop, "threadId"));
            assertTrue(client.console("console").contains("cell 1 of thread 2 went from 3 to 1"));
        }
    }

    @Test
    void pausesAnEndlessProgramAndTakesABreakpointWhileItRuns() throws IOException {
        try (DapClient client = new DapClient(folder, "+[>+\n<]").enter("-b")) {
            client.ask("continue", "{threadId: 1}");
            assertEquals("1", at(client.ask("threads", "{}"), "threads.*.id"));
            assertEquals("the program is running; pause it first", client.refusal("next", "{threadId: 1}"));
            assertEquals("pause", at(client.move("pause", 1), "reason"));
            client.ask("continue", "{threadId: 1}");
            client.breakAt("[{line: 2}]");
            assertEquals("breakpoint", at(client.event("stopped"), "reason"));
            client.breakAt("[]");
            client.ask("continue", "{threadId: 1}");
            client.ask("disconnect", "{}");
            assertEquals(0, client.editor.session().finish().status());
        }
    }

    @Test
    void listsACrowdOfThreadsAndTheOneThatHasStoppedBeyondIt() throws IOException {
        try (DapClient client = new DapClient(folder, "Y".repeat(14) + "\nY\n+").enter()) {
            client.breakAt("[{line: 2}, {line: 3, condition: 'thread == 32000'}]");
            assertEquals("Paused on breakpoint, as did 16383 other threads",
                    at(client.move("continue", 1), "description"));
            assertEquals(1 << 14, client.ask("threads", "{}").getAsJsonObject().getAsJsonArray("threads").size());
            assertEquals("14", client.value(1 << 14, "pointer"));
            assertEquals("32000", at(client.move("continue", 1), "threadId"));
            assertEquals("32000", at(client.ask("threads", "{}"), "threads.20000.id"));
            assertEquals("step", at(client.move("stepBack", 32_000), "reason"));
        }
    }
}
