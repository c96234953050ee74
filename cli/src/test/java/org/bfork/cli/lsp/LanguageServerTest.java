package org.bfork.cli.lsp;

import static org.bfork.cli.editor.Editor.at;
import static org.bfork.cli.editor.Editor.json;
import static org.bfork.cli.lsp.LspClient.ranges;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Test;

class LanguageServerTest {
    @Test
    void takesTheDialectFromTheSettingsUnlessAShebangHasOptions() {
        try (LspClient client = new LspClient("{dialect: 'brainfuck', args: '--inline-input --schedule ordered'}")) {
            assertEquals("", ranges(client.open("Your ,.!]")));
            assertEquals("", ranges(client.open("#!/usr/bin/env bfork\nYour")));
            assertEquals("--dialect|brainfuck|--inline-input|--schedule|ordered", options(client));
            assertEquals("1:0-1:1", ranges(client.open("#!/usr/bin/env -S bfork -b\nYour")));
            assertEquals("--byte-rollover", options(client));

            client.change(json("[{range: {start: {line: 0, character: 25}, end: {line: 0, character: 26}}, "
                    + "text: 'l'}]"));
            assertEquals("", ranges(client.findings()));

            JsonArray findings = client.open("#!/usr/bin/env -S bfork -d brainfuk\r\nYour");
            assertEquals("0:0-0:35", ranges(findings));
            assertTrue(at(findings, "0.message").endsWith("hint: did you mean brainfuck?"));
        }
    }

    @Test
    void checksAgainWhenTheSettingsChangeAndKeepsThemWhenNewOnesAreWrong() {
        try (LspClient client = new LspClient("{}")) {
            assertEquals("fork|punctuation", at(client.open("Your turn, then\n."), "*.code"));
            configure(client, "{bfork: {ignore: ['punctuation'], dialect: '', args: []}}");
            assertEquals("fork", at(client.findings(), "*.code"));
            configure(client, "{otherServer: {}}");
            for (String wrong : List.of("{args: ['--frob']}", "{ignore: 'frob'}", "{bfork: {dialect: {frob: 1}}}")) {
                configure(client, wrong);
                assertTrue(at(client.editor.take(message -> at(message, "method").equals("window/showMessage")),
                        "params.message").contains("frob"));
            }
            assertEquals("fork", at(client.open("Your turn, then\n."), "*.code"));

            client.tell("textDocument/didClose", json("{textDocument: {uri: %s}}", LspClient.URI));
            assertEquals("[]", at(client.editor.take(message -> message.has("params")), "params.diagnostics"));
        }
    }

    @Test
    void dropsTheChecksOfVersionsThatHaveBeenReplaced() {
        try (LspClient client = new LspClient("null")) {
            client.open("Y+[>+[->+<]>[-<+>]<<]");
            for (int key = 0; key < 200; key++) {
                client.change(json("[{range: {start: {line: 0, character: 0}, end: {line: 0, character: 0}}, "
                        + "text: '>'}]"));
            }
            assertEquals("0:202-0:203", ranges(client.findings()));
            assertTrue(client.editor.unread().size() < 100, client.editor.unread().size() + " were finished");
        }
    }

    @Test
    void answersWhatIsWrongWithAMessageAndGoesOn() {
        try (LspClient client = new LspClient("null")) {
            client.editor.send("{\"jsonrpc\": ");
            client.editor.send("{\"jsonrpc\":: \"" + "+".repeat(20_000) + "\"}");
            client.editor.send("");
            client.tell("textDocument/didOpen", json("{textDocument: {version: 'x', text: %s}}", "+".repeat(20_000)));
            assertEquals("-32600", at(client.request("textDocument/hover", json("null")), "error.code"));
            client.tell("$/setTrace", json("{value: 'off'}"));
            assertEquals("-32601", at(client.request("frob", json("{}")), "error.code"));
            assertEquals("-32601", at(client.request("workspace/symbol", json("{query: ''}")), "error.code"));
            assertEquals("-32600", at(client.request("textDocument/hover", json("{}")), "error.code"));
            assertEquals("this file is not open: file:///other", at(client.request("textDocument/foldingRange",
                    json("{textDocument: {uri: 'file:///other'}}")), "error.message"));
            assertEquals("0:0-0:1", ranges(client.open("]")));
            assertTrue(client.editor.session().err().lines().allMatch(line -> line.startsWith("bfork: warning: ")),
                    client.editor.session().err());
        }
    }

    @Test
    void exitsAsTheProtocolSaysAndWhenTheEditorHasGone() throws IOException {
        try (LspClient polite = new LspClient("null"); LspClient curt = new LspClient("null");
                LspClient gone = new LspClient("null")) {
            assertTrue(polite.request("shutdown", json("null")).get("result").isJsonNull());
            polite.tell("exit", json("null"));
            curt.tell("exit", json("null"));
            gone.editor.session().process().getOutputStream().close();
            assertEquals(List.of(0, 1, 0),
                    Stream.of(polite, curt, gone).map(client -> client.editor.session().finish().status()).toList());
        }
    }

    @Test
    void exitsWhenTheEditorsProcessHasEnded() throws IOException {
        Process editor = new ProcessBuilder("cat").start();
        try (LspClient client = new LspClient("null")) {
            client.request("initialize", json("{processId: %s, capabilities: {}}", editor.pid()));
            editor.destroy();
            assertEquals(1, client.editor.session().finish().status());
        }
    }

    @Test
    void endsWithAnErrorOnWhatIsNotTheProtocol() {
        assertEquals(new Bfork.Finished(1, "",
                "bfork: error: cannot read the editor's messages: a header has no Content-Length\n"),
                Bfork.with("lsp").run("+++.\n\n"));
    }

    @Test
    void saysWhereTheOptionsOfARunBelong() {
        Bfork.Finished refused = Bfork.with("lsp", "--legacy").run();
        assertEquals(2, refused.status());
        assertTrue(refused.err().contains("put it in the editor's setting args"), refused.err());
    }

    private static void configure(LspClient client, String settings) {
        client.tell("workspace/didChangeConfiguration", json("{settings: " + settings + "}"));
    }

    private static String options(LspClient client) {
        return at(client.request("bfork/options", json("{uri: %s}", LspClient.URI)), "result.*");
    }
}
