package org.bfork.cli.debug.dap;

import static org.bfork.cli.editor.Editor.at;
import static org.bfork.cli.editor.Editor.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.bfork.cli.editor.Editor;

/** An editor that debugs one program. */
final class DapClient implements AutoCloseable {
    final Editor editor = new Editor("dap");
    final String program;
    private int lastSeq;

    DapClient(Path folder, String code) throws IOException {
        this(folder, code, "{adapterID: 'bfork'}");
    }

    DapClient(Path folder, String code, String abilities) throws IOException {
        this.program = Files.writeString(folder.resolve("test.bf"), code).toString();
        ask("initialize", abilities);
        event("initialized");
    }

    /** Launches it to stop on entry, and waits for that. */
    DapClient enter(String... options) {
        ask("launch", "{program: %s, args: %s, stopOnEntry: true}", program, options);
        assertEquals("entry", at(move("configurationDone", 0), "reason"));
        return this;
    }

    /** The body of the answer. */
    JsonElement ask(String command, String arguments, Object... values) {
        JsonObject answer = request(command, arguments, values);
        assertEquals("true", at(answer, "success"), answer::toString);
        return answer.get("body");
    }

    /** Why the request is refused. */
    String refusal(String command, String arguments, Object... values) {
        JsonObject answer = request(command, arguments, values);
        assertEquals("false", at(answer, "success"), answer::toString);
        return at(answer, "message");
    }

    JsonElement event(String name) {
        return editor.take(message -> at(message, "event").equals(name)).get("body");
    }

    /** The body of the event that ends the move, which must come after the answer. */
    JsonElement move(String command, int thread) {
        int answered = request(command, "{threadId: %s}", thread).get("seq").getAsInt();
        JsonObject end = editor.take(message -> at(message, "event").matches("stopped|exited"));
        assertTrue(end.get("seq").getAsInt() > answered, end::toString);
        return end.get("body");
    }

    JsonElement breakAt(String breakpoints) {
        return ask("setBreakpoints", "{source: {path: %s}, breakpoints: " + breakpoints + "}", program);
    }

    JsonElement stack(int thread) {
        return ask("stackTrace", "{threadId: %s}", thread);
    }

    /** Where a thread stands, as {@code LINE:COLUMN}. */
    String place(int thread) {
        JsonElement stack = stack(thread);
        return at(stack, "stackFrames.0.line") + ":" + at(stack, "stackFrames.0.column");
    }

    int frame(int thread) {
        return Integer.parseInt(at(stack(thread), "stackFrames.0.id"));
    }

    String value(int thread, String expression) {
        return at(ask("evaluate", "{expression: %s, frameId: %s, context: 'watch'}", expression, frame(thread)),
                "result");
    }

    String type(String line) {
        return at(ask("evaluate", "{expression: %s, context: 'repl'}", line), "result");
    }

    /** All that has come for one part of the debug console. */
    String console(String category) {
        return editor.unread().stream().filter(message -> at(message, "body.category").equals(category))
                .map(message -> at(message, "body.output")).collect(Collectors.joining());
    }

    @Override
    public void close() {
        editor.close();
    }

    private JsonObject request(String command, String arguments, Object... values) {
        String seq = Integer.toString(++lastSeq);
        editor.send(json("{type: 'request', seq: %s, command: %s, arguments: %s}", lastSeq, command,
                json(arguments, values)));
        return editor.take(message -> at(message, "request_seq").equals(seq));
    }
}
