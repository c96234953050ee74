package org.bfork.cli.lsp;

import static org.bfork.cli.editor.Editor.at;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.cli.Help;
import org.bfork.cli.messages.Ignorable;
import org.junit.jupiter.api.Test;

/** The VS Code extension's drop-downs repeat words of the command line. */
class ExtensionSettingsTest {
    @Test
    void offerEveryDialectAndEveryKindOfFinding() throws IOException {
        JsonObject settings = JsonParser.parseString(Files.readString(Path.of("vscode/package.json"))).getAsJsonObject()
                .getAsJsonObject("contributes").getAsJsonObject("configuration").getAsJsonObject("properties");
        assertEquals("|" + String.join("|", Help.wholeModel().findOption("--dialect").completionCandidates()),
                at(settings.get("bfork.dialect"), "enum.*"));
        assertEquals(Stream.of(Ignorable.values()).map(Ignorable::word).collect(Collectors.joining("|")),
                at(settings.get("bfork.ignore"), "items.enum.*"));
    }
}
