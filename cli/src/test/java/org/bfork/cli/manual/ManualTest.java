package org.bfork.cli.manual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Help;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Types the manual's commands at a terminal, and compares the screen with the page. */
@EnabledOnOs(OS.LINUX)
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final List<String> PROMPTS = List.of("(bfork) ", "bfork> ", "  ...> ", "input> ");

    @TempDir
    private Path folder;

    static Stream<Arguments> firstOfEachPage() throws IOException {
        return transcripts(ofPage -> ofPage.limit(1));
    }

    static Stream<Arguments> restOfEachPage() throws IOException {
        return transcripts(ofPage -> ofPage.skip(1));
    }

    private static Stream<Arguments> transcripts(UnaryOperator<Stream<Page.Transcript>> choice) throws IOException {
        List<Arguments> all = new ArrayList<>();
        for (Path file : pages()) {
            Page page = Page.of(Files.readString(file));
            choice.apply(page.transcripts().stream()).forEach(transcript -> all.add(Arguments.of(
                    Named.of(file.getFileName() + ": " + transcript.command(), transcript), page.files())));
        }
        return all.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("restOfEachPage")
    @Tag("slow")
    void aLaterCommandShowsWhatItsPageSays(Page.Transcript transcript, Map<String, String> files) throws IOException {
        aCommandShowsWhatItsPageSays(transcript, files);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("firstOfEachPage")
    void aCommandShowsWhatItsPageSays(Page.Transcript transcript, Map<String, String> files) throws IOException {
        Path examples = Files.createDirectory(folder.resolve("examples"));
        try (DirectoryStream<Path> programs = Files.newDirectoryStream(ROOT.resolve("examples"), "*.bf")) {
            for (Path program : programs) {
                Files.copy(program, examples.resolve(program.getFileName()));
            }
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            if (Files.exists(path)) {
                assertEquals(Files.readString(path), file.getValue(), file.getKey());
            } else {
                Files.writeString(path, file.getValue());
            }
        }
        Bfork shell = Bfork.inShell(transcript.command().replace("./bfork ", "bfork ")).in(folder)
                .withEnvironment("TERM", "dumb").atTerminal();
        try (Session session = shell.start()) {
            boolean isDialogue = false;
            for (String line : transcript.screen()) {
                for (String prompt : PROMPTS.stream().filter(line::startsWith).toList()) {
                    session.awaitOutput(prompt).type(line.substring(prompt.length()) + "\n");
                    isDialogue = true;
                }
            }
            if (isDialogue) {
                session.awaitOutput("bfork").type("\004");
            }
            List<String> screen = new String(session.finish().out().getBytes(ISO_8859_1), UTF_8).lines().toList();
            assertEquals(String.join("\n", transcript.screen()),
                    String.join("\n", screen.subList(0, screen.size() - (isDialogue ? 1 : 0))));
        }
    }

    @Test
    void everyOptionIsInTheManual() throws IOException {
        StringBuilder manual = new StringBuilder();
        for (Path file : pages()) {
            manual.append(Files.readString(file));
        }
        CommandSpec run = Help.wholeModel();
        Stream<CommandSpec> tools = run.subcommands().values().stream().map(CommandLine::getCommandSpec);
        assertEquals(List.of(), Stream.concat(Stream.of(run), tools).flatMap(tool -> tool.options().stream())
                .map(OptionSpec::longestName).filter(name -> manual.indexOf(name) < 0).toList());
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")),
                    docs.filter(file -> file.toString().endsWith(".md")).sorted()).toList();
        }
    }
}
