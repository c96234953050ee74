package org.bfork.cli.debug.dap;

import static org.bfork.cli.editor.Editor.at;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VariablesTest {
    @TempDir
    Path folder;

    @Test
    void showsThePointerAndTheTapeInPages() throws IOException {
        try (DapClient client = new DapClient(folder, "+" + ">".repeat(250) + "++#.").enter()) {
            client.move("continue", 1);
            JsonElement thread = variables(client, at(client.ask("scopes", "{frameId: %s}", client.frame(1)),
                    "scopes.0.variablesReference"), "");
            assertEquals("pointer|cell|tape|round", at(thread, "*.name"));
            assertEquals("250|2|from 244: 0 0 0 0 0 0 [2]|253", at(thread, "*.value"));
            assertEquals("251", at(thread, "2.indexedVariables"));

            String tape = at(thread, "2.variablesReference");
            JsonElement slice = variables(client, tape, ", filter: 'indexed', start: 249, count: 100");
            assertEquals("[249]|[250] 0|2", at(slice, "*.name") + " " + at(slice, "*.value"));
            JsonElement pages = variables(client, tape, "");
            assertEquals("[0..99]|[100..199]|[200..250]", at(pages, "*.name"));
            assertEquals("[250]", at(variables(client, at(pages, "2.variablesReference"), ""), "50.name"));

            client.move("stepBack", 1);
            assertEquals("[]", variables(client, tape, "").toString());
        }
    }

    @Test
    void showsCellsLeftOfZeroUnderTheirOwnNames() throws IOException {
        try (DapClient client = new DapClient(folder, "<<+#.").enter("-d", "brainfuck")) {
            client.move("continue", 1);
            JsonElement tape = client.ask("evaluate", "{expression: 'tape', context: 'watch'}");
            assertEquals("null", at(tape, "indexedVariables"));
            assertTrue(at(variables(client, at(tape, "variablesReference"), ""), "*.name").startsWith("[-2]|[-1]|[0]"));
        }
    }

    @Test
    void setsACellOfOneThread() throws IOException {
        try (DapClient client = new DapClient(folder, "Y[-<]#.>.>.",
                "{adapterID: 'bfork', supportsInvalidatedEvent: true}").enter()) {
            client.move("continue", 1);
            String setting = "{variablesReference: %s, name: %s, value: %s}";
            assertEquals("66 'B'", at(client.ask("setVariable", setting, client.frame(1), "cell", "66 'A'"), "value"));
            client.event("invalidated");
            client.ask("setExpression", "{frameId: %s, expression: '[1]', value: '0x43'}", client.frame(1));
            assertTrue(client.refusal("evaluate", "{expression: '[2] == 1'}").startsWith("an expression"));
            assertEquals("66 'B'", client.type("cell = 66"));
            assertEquals("68 'D'", client.type("[2] = 'D'"));
            assertEquals("only a cell can be set",
                    client.refusal("setVariable", setting, client.frame(1), "pointer", "1"));
            assertTrue(client.refusal("setVariable", setting, client.frame(1), "[0]", "256").contains("to 255"));
            assertEquals("68 'D' 0", client.value(1, "[2]") + " " + client.value(2, "[2]"));
            assertTrue(client.refusal("evaluate", "{expression: 'x', context: 'watch'}").startsWith("an expression"));

            client.ask("setExceptionBreakpoints", "{filters: []}");
            client.move("continue", 1);
            assertEquals("BCD", client.console("stdout").replace("\\x00", ""));
        }
    }

    private static JsonElement variables(DapClient client, String reference, String more) {
        return client.ask("variables", "{variablesReference: " + reference + more + "}").getAsJsonObject()
                .get("variables");
    }
}
