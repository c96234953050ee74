package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinaryFileTest {
    @Test
    void thePageNamesTheFormatUntilTheTextIsEdited(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("p.gz"), "\37\213\10[[", ISO_8859_1);
        try (Served served = new Served(folder, "p.gz")) {
            assertEquals(List.of(new Remark("error", "p.gz is gzip-compressed data, not a program's text",
                    List.of("unpack it first: gzip -dc FILE > program.bf"), null, List.of())),
                    served.call("look").findings());

            Snapshot lenient = served.call("setRule", "option", "--lenient-brackets");
            assertEquals(List.of("paused", "note"), List.of(lenient.activity(), lenient.findings().getFirst().kind()));

            assertEquals(List.of(), served.edit(0, 5, "+").findings());
        }
    }
}
