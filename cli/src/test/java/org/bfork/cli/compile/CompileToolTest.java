package org.bfork.cli.compile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Bfork.Finished;
import org.bfork.cli.Help;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

/** The arguments and the source. */
class CompileToolTest extends Workshop {
    @Test
    void theOptionsReachTheC() throws IOException {
        Files.writeString(folder.resolve("a\033b"), ",.");
        assertEquals(DONE, compile("a\033b", "-o", "p.c", "--cell-bits", "16", "--io", "decimal", "--crlf",
                "--max-threads", "7", "--max-memory", "1M", "--schedule", "ordered")
                .withEnvironment("CC", "false").run());
        List<String> lines = Files.readAllLines(folder.resolve("p.c"));
        for (String setting : List.of("SOURCE_NAME \"a\\\\x1bb\"", "CELL_BITS 16", "INPUT_FORMAT DECIMAL",
                "INPUT_CRLF 1", "MAX_THREADS 7u", "MAX_MEMORY 1048576u")) {
            assertTrue(lines.contains("#define " + setting), setting);
        }
    }

    @Test
    void everyOptionOfARunIsTakenOrHasAReason() {
        CompileTool tool = new CompileTool();
        var model = tool.model();
        assertEquals(List.of("-h", "--help", "-V", "--version"), Help.wholeModel().options().stream()
                .map(OptionSpec::names).flatMap(Stream::of)
                .filter(name -> model.optionsMap().containsKey(name) == tool.whyNot(name).isPresent()).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"p.bf -o p --timeout=1s|--timeout cannot be used here: a compiled",
        "-bi in p.bf -o p|-i cannot be used here", "p.bf -o p --schedule lockstep|can only be ordered",
        "p.bf|no output was given", "-o p|no program was given", "p.bf -o -|takes a file's name"})
    @Tag("slow")
    void wrongUsageSaysWhy(String arguments, String reason) throws IOException {
        Finished run = compile(arguments.split(" ")).run();
        assertEquals(2, run.status());
        assertTrue(run.err().contains(reason), run.err());
        assertEquals(List.of("p.bf"), names());
    }

    @ParameterizedTest
    @ValueSource(strings = {"+\n[[-]", "\37\213\10+.[["})
    @Tag("slow")
    void aBadSourceIsReportedAsInARun(String text) throws IOException {
        Files.writeString(folder.resolve("p.bf"), text, ISO_8859_1);
        assertEquals(new Finished(1, "", Bfork.with("p.bf").in(folder).run().err()), compile("p.bf", "-o", "p").run());
        assertEquals(List.of("p.bf"), names());
    }
}
