package org.bfork.stress.benchmark;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.stress.Jvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The benchmark's checks and arithmetic. No test here depends on how fast anything is. */
@EnabledOnOs(OS.LINUX)
class BenchmarkTest {
    private static final String COPY = "code = [{ text = ',[.,]', times = 1 }]\ninput-text = 'text'";
    private static final String TIME = "[0-9.]+ ms, \\d+ MiB";

    private final StringWriter tables = new StringWriter();
    private final StringWriter messages = new StringWriter();
    private String compilerFlags = "";

    @TempDir
    Path folder;

    @Test
    void theManifestIsComplete() throws IOException {
        Path file = Path.of("programs", "manifest.toml");
        List<Listing> programs = Manifest.read(file).programs();

        assertEquals(programs.size(), programs.stream().map(Listing::name).distinct().count());
        for (Listing program : programs) {
            assertTrue(program.sha256().matches("[0-9a-f]{64}") && !program.author().isBlank(), program.name());
            assertTrue(program.path() == null || String.valueOf(program.commit()).matches("[0-9a-f]{40}"),
                    program.name());
            assertTrue(program.inputFile() == null || Files.exists(file.resolveSibling(program.inputFile())),
                    program.name());
        }
    }

    @Test
    void aProgramAndItsInputComeFromTheirCommitAndPeersGetTheWidth() throws IOException, InterruptedException {
        Path work = Files.createDirectory(folder.resolve("work"));
        Files.createDirectories(folder.resolve("repositories/someone"));
        Files.writeString(work.resolve("copy.b"), ",[.,]");
        Files.writeString(work.resolve("copy.in"), "text");
        git(work, "init", "--quiet", "--separate-git-dir=" + folder.resolve("repositories/someone/copy.git"));
        git(work, "add", ".");
        git(work, "commit", "--quiet", "--message=First");
        list("copy", "today", "repository = 'someone/copy'", "commit = '" + git(work, "rev-parse", "HEAD") + "'",
                "path = 'copy.b'", "input-path = 'copy.in'");
        Files.writeString(work.resolve("copy.b"), "changed");
        git(work, "commit", "--quiet", "--all", "--message=Second");

        try (Scratch scratch = new Scratch()) {
            Sample sample = new Shelf(manifest(), List.of(), folder, scratch, new PrintWriter(messages))
                    .samples(_ -> true).getFirst();

            assertEquals("text", Files.readString(sample.input().orElseThrow()));
            assertEquals(List.of("peer", "-b16", sample.file().toString(), ",[.,]"),
                    new Peer(Peer.words("peer -b{bits} {file} {code}")).on(sample).command());
        }
    }

    @Test
    void aPeerThatIsWrongDoesNotCountAndOneThatIsCutOffCountsWithThatTime() {
        Timing wrong = new Timing.Wrong("wrong output");

        assertEquals(2, Timing.fastest(List.of(wrong, new Timing.CutOff(9), new Timing.Finished(2, 1))));
        assertEquals(9, Timing.fastest(List.of(wrong, new Timing.CutOff(9))));
        assertEquals(Double.NaN, Timing.fastest(List.of(wrong)));
    }

    @Test
    void everyContenderIsRunAndChecked() throws IOException {
        list("copy", "today", COPY);
        install("cat", "exec " + String.join(" ", Jvm.bfork()) + " \"$@\"");

        assertEquals(0, benchmark("programs", "--jit", "cat", "--jit", "true", "--jit", "false"),
                messages.toString());
        assertRow("copy ; today ; (" + TIME + " ; ){3}wrong output ; exit status 1 ; [0-9.]+ ; [0-9.]+");
        assertRow("all ; 1 of 1 ; [0-9.]+ ; [01] ; [0-9.]+ ; [01]");
    }

    @Test
    void anAbsentProgramIsNotMeasuredAndNeitherIsTheTargetOfItsSet() throws IOException {
        list("made", "elvm", "compiled-from = 'made.c'", "input-text = 'text'", "held-out = true");
        list("absent", "elvm", "compiled-from = 'absent.c'");
        list("unwanted", "today", COPY);
        Files.writeString(Files.createDirectory(folder.resolve("compiled")).resolve("made.b"), ",[.,]");
        install("cat", "cat");

        assertEquals(0, benchmark("programs", "--jit", "cat", "--only", "elvm"), messages.toString());
        assertRow("absent ; elvm ; (not measured ; ){3}- ; -");
        assertRow("all ; 1 of 2 ; .*");
        assertRow("held out ; 1 of 1 ; .*");
        assertRow("ELVM against the faster JIT.* ; not measured");
    }

    @Test
    void aNameThatIsNotInTheManifestIsRefused() throws IOException {
        list("copy", "today", COPY);

        assertEquals(1, benchmark("programs", "--only", "cop"));
        assertTrue(messages.toString().contains("no program or set named cop"), messages.toString());
    }

    @Test
    void wrongOutputFromBforkFailsTheBenchmark() throws IOException {
        list("copy", "today", COPY);
        install("true", "cat");

        assertEquals(1, benchmark("programs", "--jit", "cat"));
        assertRow("all ; 1 of 1 ; - ; 0 ; [0-9.]+ ; [01]");
        assertFalse(tables.toString().contains("yes"), tables.toString());
    }

    @Test
    void aPeerThatNeverEndsIsCutOff() throws IOException {
        list("copy", "today", COPY);
        install("true", "true");

        benchmark("programs", "--jit", "sleep 600", "--cut-off", "0.2");

        assertTrue(tables.toString().contains("cut off at 0.20 s"), tables.toString());
    }

    @Test
    void executablesAreBuiltRunAndChecked() throws IOException {
        list("LostKng", "short-classics", COPY);
        list("large", "elvm", COPY, "held-out = true");
        installCompilers("cat");

        assertEquals(0, benchmark("compiled", "--jit", "cat", "--translator", "echo cat", "--translator", "echo true"),
                messages.toString());
        assertRow("large † ; elvm ; (" + TIME + " ; ){4}wrong output ; [0-9.]+ ; [0-9.]+");
        assertRow("all ; 2 of 2 ; [0-9.]+ ; [012]");
        assertRow("held out ; 1 of 1 ; [0-9.]+ ; [01]");
        assertRow("[012] of 2 ; .*");
        assertRow("compiling LostKng, seconds ; [0-9.]+ ; at most 30.00 ; .*");
        assertFalse(tables.toString().contains("not measured"), tables.toString());
        assertLinesMatch(List.of("compile --eof 0 --cell-bits 16 -o \\S+ -f \\S+/LostKng.b", ">> large >>"),
                Files.readAllLines(folder.resolve("bin/bfork.calls")));
    }

    @Test
    void aTranslatorsExecutableIsBuiltAgainOnlyForOtherCodeOrAnotherCompiler() throws IOException {
        list("copy", "today", COPY);
        installCompilers("cat");
        Path calls = folder.resolve("cc.calls");

        benchmark("compiled", "--translator", "echo cat # {file}");
        benchmark("compiled", "--translator", "echo cat # {file}");
        assertLinesMatch(List.of("-O2 -o \\S+ \\S+"), Files.readAllLines(calls));

        benchmark("compiled", "--translator", "echo cat -");
        compilerFlags = " -w";
        benchmark("compiled", "--translator", "echo cat -");
        assertLinesMatch(List.of("-O2 .*", "-O2 .*", "-w -O2 .*"), Files.readAllLines(calls));
    }

    @Test
    void aTranslatorsFailedBuildIsReportedAndIsNeitherCountedNorKept() throws IOException {
        list("copy", "today", COPY);
        installCompilers("cat");
        script(folder.resolve("cc"), "touch \"$3\"; exit 4");

        assertEquals(0, benchmark("compiled", "--translator", "false", "--translator", "echo", "--translator", "echo"));
        assertRow("copy ; today ; (" + TIME + " ; ){2}not translated: exit status 1 ; "
                + "(not built: exit status 4 ; ){2}- ; -");
        assertRow("compiled, against the translator's C, worst of 0 ; .* ; not measured");
    }

    @Test
    void buildsThatNeverEndAreCutOff() throws IOException {
        list("copy", "elvm", COPY);
        install("sleep 600", "true");

        assertEquals(0, benchmark("compiled", "--translator", "sleep 600", "--build-cut-off", "0.2"));
        assertRow("copy ; elvm ; cut off at 0.20 s ; not built: cut off at 0.20 s ; "
                + "not translated: cut off at 0.20 s ; - ; -");
        assertRow("all ; 0 of 1 ; - ; 0");
        assertRow("compiling ELVM, seconds.* ; not measured");
    }

    @Test
    void aProgramOnWhichOnlyTheTranslatorFailsIsLeftOutButAnAbsentOneSpoilsTheTargets() throws IOException {
        list("copy", "today", COPY);
        list("refused", "today", "code = [{ text = 'false', times = 1 }]", "input-text = 'text'");
        list("absent", "elvm", "compiled-from = 'absent.c'");
        installCompilers("cat");
        String translator = "sed s/^,.*/cat/ {file}";

        benchmark("compiled", "--translator", translator, "--only", "today");
        assertRow("compiled, against the translator's C, worst of 1 ; [0-9.]+ ; .*");

        benchmark("compiled", "--jit", "cat", "--translator", translator);
        assertRow("absent ; elvm ; (not measured ; ){4}- ; -");
        assertRow("compiled, against the translator's C, worst of 2 ; .* ; not measured");
        assertRow("compiled, against the faster JIT, geometric mean of 3 ; .* ; not measured");
    }

    @Test
    void aWrongExecutableOrARefusalToCompileFailsTheBenchmark() throws IOException {
        list("copy", "today", COPY);

        installCompilers("true");
        assertEquals(1, benchmark("compiled"));
        assertRow("copy ; today ; " + TIME + " ; wrong output ; - ; -");

        install("exit 2", "true");
        assertEquals(1, benchmark("compiled"));
        assertRow("copy ; today ; exit status 2 ; not built: exit status 2 ; - ; -");
    }

    @Test
    @Tag("slow")
    void keysAreTypedIntoALanguageServer() throws IOException {
        list("copy", "today", COPY);
        install("exec " + String.join(" ", Jvm.bfork()) + " \"$@\"", "true");

        assertEquals(0, benchmark("typing", "--shrink", "10"), messages.toString());
        assertRow("copy( ; [0-9.]+){3}");
        assertRow("milliseconds from a key to the findings in 2 MB, worst case ; [0-9.]+ ; at most 1000 ; .*");
    }

    private Path manifest() {
        return folder.resolve("manifest.toml");
    }

    /** Adds a program that must write "text". */
    private void list(String name, String set, String... keys) throws IOException {
        Files.writeString(manifest(), """
                [[programs]]
                name = '%s'
                set = '%s'
                options = '--eof 0 --cell-bits 16'
                sha256 = '982d9e3eb996f559e633f4d194def3761d909f5a3b647d1a851fead67c32c9d1'
                %s
                """.formatted(name, set, String.join("\n", keys)), CREATE, APPEND);
    }

    /** Lets shell commands stand for the two forms. */
    private void install(String executable, String jvmForm) throws IOException {
        script(folder.resolve("bin/bfork"), executable);
        script(folder.resolve("lib/bfork/bfork-jvm"), jvmForm);
    }

    /** bfork then compiles any program to this shell command, and the C compiler takes shell commands for C. */
    private void installCompilers(String executable) throws IOException {
        String compiler = """
                echo "$@" >>"$0.calls"
                while [ "$1" != -o ]; do shift; done
                { echo '#!/bin/sh'; %s; } >"$2" && chmod +x "$2"
                """;
        install(compiler.formatted("echo " + executable), "true");
        script(folder.resolve("cc"), compiler.formatted("cat \"$3\""));
    }

    private static void script(Path file, String command) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + command + "\n");
        assertTrue(file.toFile().setExecutable(true));
    }

    private static String git(Path work, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(
                Stream.of("git", "-c", "user.name=Test", "-c", "user.email=test@example.org"), Stream.of(arguments))
                .toList()).directory(work.toFile()).redirectErrorStream(true);
        // Neither the user's settings nor those of a hook that runs the tests may reach this repository.
        command.environment().keySet().retainAll(List.of("PATH"));
        Process git = command.start();
        String output = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        assertEquals(0, git.waitFor(), output);
        return output;
    }

    /** A semicolon in the pattern stands for the bar between two cells. */
    private void assertRow(String pattern) {
        String row = ("; " + pattern + " ;").replace(";", "\\|");
        assertTrue(tables.toString().lines().anyMatch(line -> line.matches(row)), tables.toString());
    }

    private int benchmark(String... arguments) {
        assumeTrue(Files.isExecutable(Path.of(Track.GNU_TIME)));
        CommandLine command = Benchmark.command();
        command.<Plan>getCommand().compiler = folder.resolve("cc") + compilerFlags;
        return command.setOut(new PrintWriter(tables)).setErr(new PrintWriter(messages)).execute(
                Stream.concat(Stream.of(arguments), Stream.of("--rounds", "1", "--manifest",
                        manifest().toString(), "--cache", folder.toString(), "--installed", folder.toString()))
                        .toArray(String[]::new));
    }
}
