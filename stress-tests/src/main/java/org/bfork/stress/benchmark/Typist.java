package org.bfork.stress.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** Types into one file of a language server that it has started, and waits for the findings after each key. */
final class Typist implements AutoCloseable {
    private static final String URI = "file:///typed.bf";
    private static final String LENGTH = "Content-Length: ";

    private final ObjectMapper json = new ObjectMapper();
    private final Process server;
    private int version;

    /** Returns when the findings for the text have come. */
    Typist(List<String> command, List<String> options, String text) throws IOException {
        this.server = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
        send(Map.of("id", 1, "method", "initialize",
                "params", Map.of("capabilities", Map.of(), "initializationOptions", Map.of("args", options))));
        receive();
        send(Map.of("method", "textDocument/didOpen", "params",
                Map.of("textDocument", Map.of("uri", URI, "languageId", "brainfork", "version", 0, "text", text))));
        findings();
    }

    /** Types a key at the start of a line, and returns the findings. */
    JsonNode type(int line, char key) throws IOException {
        Map<String, Integer> place = Map.of("line", line, "character", 0);
        send(Map.of("method", "textDocument/didChange", "params", Map.of(
                "textDocument", Map.of("uri", URI, "version", ++version),
                "contentChanges", List.of(Map.of("range", Map.of("start", place, "end", place), "text", "" + key)))));
        return findings();
    }

    @Override
    public void close() {
        server.destroyForcibly().onExit().join();
    }

    private JsonNode findings() throws IOException {
        JsonNode message = receive();
        if (message.at("/params/version").asInt(-1) != version) {
            throw new IOException("the language server has sent " + message);
        }
        return message.at("/params/diagnostics");
    }

    private void send(Map<String, Object> message) throws IOException {
        byte[] body = json.writeValueAsBytes(json.<ObjectNode>valueToTree(message).put("jsonrpc", "2.0"));
        server.getOutputStream().write((LENGTH + body.length + "\r\n\r\n").getBytes(UTF_8));
        server.getOutputStream().write(body);
        server.getOutputStream().flush();
    }

    private JsonNode receive() throws IOException {
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\r\n\r\n") < 0) {
            int next = server.getInputStream().read();
            if (next < 0) {
                throw new IOException("the language server has ended");
            }
            header.append((char) next);
        }
        return json.readTree(
                server.getInputStream().readNBytes(Integer.parseInt(header.substring(LENGTH.length()).strip())));
    }
}
