package org.bfork.cli.lsp;

import static org.bfork.cli.editor.Editor.at;
import static org.bfork.cli.editor.Editor.json;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.net.URI;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.cli.editor.Editor;

/** An editor with one file open at a time. */
final class LspClient implements AutoCloseable {
    static final String URI = "file:///test.bf";

    final Editor editor = new Editor("lsp", "--stdio");
    private int lastId;
    private int version;

    LspClient(String settings) {
        request("initialize", json("{capabilities: {}, initializationOptions: " + settings + "}"));
        tell("initialized", json("{}"));
    }

    void tell(String method, JsonElement params) {
        editor.send(json("{jsonrpc: '2.0', method: %s, params: %s}", method, params));
    }

    JsonObject request(String method, JsonElement params) {
        String id = "request " + ++lastId;
        editor.send(json("{jsonrpc: '2.0', id: %s, method: %s, params: %s}", id, method, params));
        return editor.take(message -> at(message, "id").equals(id));
    }

    /** The result of a request about the file. */
    JsonElement ask(String method, String fields, Object... values) {
        JsonObject answer = request("textDocument/" + method,
                json("{textDocument: {uri: '" + URI + "'}" + (fields.isEmpty() ? "" : ", ") + fields + "}", values));
        assertFalse(answer.has("error"), answer::toString);
        return answer.get("result");
    }

    JsonElement askAt(String method, int line, int character) {
        return ask(method, "position: {line: %s, character: %s}", line, character);
    }

    /** Returns the findings. */
    JsonArray open(String text) {
        tell("textDocument/didOpen", json("{textDocument: {uri: %s, languageId: 'brainfork', version: %s, text: %s}}",
                URI, ++version, text));
        return findings();
    }

    /** Takes edits as the protocol has them, in their order. */
    void change(JsonElement changes) {
        tell("textDocument/didChange", json("{textDocument: {uri: %s, version: %s}, contentChanges: %s}",
                URI, ++version, changes));
    }

    /** Waits for those of the present version. */
    JsonArray findings() {
        return editor.take(message -> at(message, "params.version").equals(Integer.toString(version)))
                .getAsJsonObject("params").getAsJsonArray("diagnostics");
    }

    /** The places of things that have a range, such as {@code 0:1-0:2|3:0-3:1}. */
    static String ranges(JsonElement things) {
        return things.getAsJsonArray().asList().stream()
                .map(thing -> at(thing, "range.start.line") + ":" + at(thing, "range.start.character") + "-"
                        + at(thing, "range.end.line") + ":" + at(thing, "range.end.character"))
                .collect(Collectors.joining("|"));
    }

    /** The text after edits whose ranges are all in the old text. */
    static String edited(String text, JsonElement edits) {
        List<Integer> lineStarts = Pattern.compile("\\A|\r\n|\r|\n").matcher(text).results().map(MatchResult::end)
                .toList();
        StringBuilder result = new StringBuilder(text);
        for (JsonElement edit : edits.getAsJsonArray().asList().reversed()) {
            List<Integer> ends = Stream.of("range.start.", "range.end.").map(end ->
                    lineStarts.get(Integer.parseInt(at(edit, end + "line")))
                            + Integer.parseInt(at(edit, end + "character"))).toList();
            result.replace(ends.getFirst(), ends.getLast(), at(edit, "newText"));
        }
        return result.toString();
    }

    @Override
    public void close() {
        editor.close();
    }
}
