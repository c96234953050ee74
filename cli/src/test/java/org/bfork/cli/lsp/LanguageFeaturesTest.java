package org.bfork.cli.lsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bfork.cli.editor.Editor.at;
import static org.bfork.cli.editor.Editor.json;
import static org.bfork.cli.lsp.LspClient.edited;
import static org.bfork.cli.lsp.LspClient.ranges;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageFeaturesTest {
    private static final String EVERYWHERE =
            "range: {start: {line: 0, character: 0}, end: {line: 9999999, character: 0}}";
    private static final String FORMATTING = "options: {tabSize: 4, insertSpaces: true}";
    private static final LspClient CLIENT = new LspClient("null");

    @AfterAll
    static void close() {
        CLIENT.close();
    }

    @Test
    void showsFindingsWithTheirKindsAndHints() {
        JsonArray findings = CLIENT.open("😀😀 Your\r\n+\r]");
        assertEquals("0:5-0:6|2:0-2:1", ranges(findings));
        assertEquals("fork", at(findings, "0.code"));
        assertTrue(at(findings, "0.message")
                .startsWith("this Y is part of a word, and will fork\nhint: write it as y"));
        assertEquals("2|1", at(CLIENT.open("Your ]"), "*.severity"));
        assertEquals("3", at(CLIENT.open(">+++<Y[>]"), "*.severity"));
    }

    @Test
    void followsEditsThatCountInUtf16() {
        assertEquals("", ranges(CLIENT.open("😀+\r\n😀-")));
        CLIENT.change(json("""
                [{range: {start: {line: 1, character: 2}, end: {line: 1, character: 3}}, text: '😀]'},
                 {range: {start: {line: 0, character: 3}, end: {line: 1, character: 0}}, text: ''}]"""));
        assertEquals("0:7-0:8", ranges(CLIENT.findings()));
        CLIENT.change(json("[{text: '['}]"));
        assertEquals("0:0-0:1", ranges(CLIENT.findings()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"+ Your turn\r\n.", "+ add one, then\n.", "+ a well-known trick\n.", "+]", "[+", ",[+]",
        "#!/usr/bin/env bfork\r\n,[+]", "#!/usr/bin/env -S bfork --tape-edge error\n<.",
        "#!/usr/bin/env -S bfork --cell-overflow saturate\n,[+]"})
    void curesAFindingWithEachOfItsQuickFixes(String text) {
        assertEquals(1, CLIENT.open(text).size());
        JsonArray fixes = CLIENT.ask("codeAction", EVERYWHERE + ", context: {diagnostics: []}").getAsJsonArray();
        assertFalse(fixes.isEmpty());
        for (JsonElement fix : fixes) {
            String cured = edited(text, fix.getAsJsonObject().getAsJsonObject("edit").getAsJsonObject("changes")
                    .get(LspClient.URI));
            assertEquals("", ranges(CLIENT.open(cured)), at(fix, "title") + " gives " + cured);
            assertFalse(text.contains("\r") && cured.replace("\r\n", "").contains("\n"), cured);
        }
    }

    @Test
    void offersEachFixOnceAndLeavesAnotherProgramsShebangAlone() {
        String here = EVERYWHERE + ", context: {diagnostics: []}";
        CLIENT.open("Your Yak");
        assertEquals("Write this Y as y|Use -d brainfuck in a #! line, so that no Y forks|"
                + "Use --legacy in a #! line, so that no Y forks|Write this Y as y",
                at(CLIENT.ask("codeAction", here), "*.title"));
        CLIENT.open("#!/usr/bin/beef\nYour");
        assertEquals("Write this Y as y", at(CLIENT.ask("codeAction", here), "*.title"));
    }

    @Test
    void matchesTheBracketOnEitherSideOfTheCursor() {
        CLIENT.open("] 😀[[-]\r\n] x");
        assertEquals("0:4-0:5|1:0-1:1", ranges(CLIENT.askAt("documentHighlight", 0, 4)));
        assertEquals("1:0-1:1|0:4-0:5", ranges(CLIENT.askAt("documentHighlight", 1, 1)));
        assertEquals("0:7-0:8", ranges(CLIENT.askAt("definition", 0, 5)));
        assertEquals("", ranges(CLIENT.askAt("documentHighlight", 0, 0)));
    }

    @Test
    void foldsLoopsUpToTheirLastLines() {
        CLIENT.open("+[[\r\n-\r\n]>[\r\n-[-]\r\n]\r\n]");
        JsonElement folds = CLIENT.ask("foldingRange", "");
        assertEquals(List.of("0|2", "4|3"), List.of(at(folds, "*.startLine"), at(folds, "*.endLine")));
    }

    @Test
    void explainsRowsAndLoopsInTheFilesDialect() {
        CLIENT.open("#!/usr/bin/env -S bfork -d brainfuck\n+++++ ++ [->+++<] x");
        assertEquals("7 × `+`: adds 7", at(CLIENT.askAt("hover", 1, 6), "contents.value"));
        assertTrue(at(CLIENT.askAt("hover", 1, 9), "contents.value").endsWith("\n[1] += 3 * [0]; [0] = 0\n```"));
        assertTrue(at(CLIENT.askAt("hover", 1, 13), "contents.value").matches("(?s)3 × `\\+`.*\\[1] \\+= 3.*"));
        assertTrue(CLIENT.askAt("hover", 1, 18).isJsonNull());
        assertTrue(CLIENT.askAt("hover", 0, 15).isJsonNull());
        CLIENT.open("[->+++<]");
        assertTrue(at(CLIENT.askAt("hover", 0, 0), "contents.value").contains("[1] += 3 * [0], bounded; [0] = 0"));
    }

    @Test
    void hintsAtTheCellAtTheEndOfEachLine() {
        CLIENT.open(">> 😀\r\nno code\r\nY\r\n[-<]\r\n,[>]");
        JsonElement hints = CLIENT.ask("inlayHint", EVERYWHERE);
        assertEquals(List.of("→ cell 2|→ cell 2, child on 3|→ cell 2", "0|2|3", "5|1|4"),
                List.of(at(hints, "*.label"), at(hints, "*.position.line"), at(hints, "*.position.character")));
        assertEquals("→ cell 2, child on 3", at(CLIENT.ask("inlayHint",
                "range: {start: {line: 1, character: 0}, end: {line: 2, character: 1}}"), "*.label"));
    }

    static Stream<String> unformatted() {
        return Stream.of("#!/usr/bin/env -S bfork --inline-input\r\n😀,[ \r\n.,  😀\r\n\r\n\r\n\r\n  ]! in\r\n  put",
                "  ++[>++[>+<-]<-]", "+[\n-\n]\n".repeat(3_000));
    }

    @ParameterizedTest
    @MethodSource("unformatted")
    void formatsAsTheCommandDoes(String text) {
        String expected = Bfork.with("fmt", "-").run(new String(text.getBytes(UTF_8), ISO_8859_1)).out();
        CLIENT.open(text);
        String formatted = edited(text, CLIENT.ask("formatting", FORMATTING));
        assertEquals(new String(expected.getBytes(ISO_8859_1), UTF_8), formatted);
        assertNotEquals(text, formatted);
        CLIENT.open(formatted);
        assertEquals("", ranges(CLIENT.ask("formatting", FORMATTING)));
    }

    @Test
    void formatsByEditingWhiteSpaceAloneAndNotWhileABracketIsWrong() {
        CLIENT.open("+[\n-\n]\n");
        assertEquals("0:2-1:0", ranges(CLIENT.ask("formatting", FORMATTING)));
        CLIENT.open("+[\n-\n");
        assertEquals("", ranges(CLIENT.ask("formatting", FORMATTING)));
    }

    @Test
    void survivesSourcesThatAreMadeToBeHard() {
        for (String text : List.of("", "#!", "\0\ud800", "]".repeat(500_000), "[".repeat(150_000) + "]".repeat(150_000),
                ",[\n".repeat(99_000) + "]".repeat(99_000), "+[Y+]", "Yes, ".repeat(50_000),
                "+[>+]", ("+" + "\n".repeat(300_000)).repeat(7), "+\n".repeat(99_999))) {
            assertTrue(CLIENT.open(text).size() <= 1_000);
            assertTrue(CLIENT.ask("inlayHint", EVERYWHERE).getAsJsonArray().size() <= 20_000);
            assertTrue(CLIENT.ask("foldingRange", "").getAsJsonArray().size() <= 50_000);
            CLIENT.askAt("hover", 0, 1);
            CLIENT.ask("formatting", FORMATTING);
        }
        assertEquals("", CLIENT.editor.session().err());
    }
}
