package org.bfork.cli.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.Help;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class DocumentsTest {
    @TempDir
    static Path share;

    @BeforeAll
    static void write() throws IOException {
        Documents.main(new String[] {share.toString()});
    }

    @ParameterizedTest
    @ValueSource(strings = {"man/man1/bfork.1", "bash-completion/completions/bfork", "zsh/site-functions/_bfork"})
    void nameEveryOptionOfEveryCommand(String file) throws IOException {
        String text = Files.readString(share.resolve(file)).replace("\\-", "-");
        CommandSpec model = Help.wholeModel();
        List<OptionSpec> options = new ArrayList<>(model.options());
        model.subcommands().values().forEach(command -> options.addAll(command.getCommandSpec().options()));
        for (OptionSpec option : options) {
            assertTrue(text.contains(option.longestName()), option.longestName());
        }
    }

    @ParameterizedTest
    @CsvSource({"--schedule l, lockstep", "--engine = n, native", "--cell-overflow s, saturate", "--sta, --stats",
        "ch, check", "zs, zsh", "-f ma, man", "-s ma, ''", "profile --ou, --output --output-format",
        "check --sta, ''", "com, compile", "compile --schedule '', ordered"})
    void bashCompletes(String typed, String expected) {
        assertEquals(expected + "\n", Bfork.inShell("""
                bash -c '. bash-completion/completions/bfork
                COMP_WORDS=(bfork "$@") COMP_CWORD=$#; _bfork; echo "${COMPREPLY[@]}"' bash\s"""
                + typed).in(share).run().out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"BFORK_JAVA_OPTIONS", "BFORK_TRACE", "BROWSER", "CC", "NO_COLOR", "TMPDIR",
        "WASI_SDK_PATH"})
    void theManualListsTheEnvironment(String variable) throws IOException {
        String manual = Files.readString(share.resolve("man/man1/bfork.1"));
        assertTrue(manual.substring(manual.indexOf(".SH ENVIRONMENT")).contains(".B " + variable + "\n"), variable);
    }

    @Test
    void theDocsNameEveryOptionOfARun() throws IOException {
        String page = Files.readString(Path.of("../docs/command-line.md"));
        for (OptionSpec option : Help.wholeModel().options()) {
            assertTrue(page.contains(String.join(", ", option.names())), option.longestName());
        }
    }
}
