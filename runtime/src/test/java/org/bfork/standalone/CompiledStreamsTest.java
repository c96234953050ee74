package org.bfork.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.HexFormat;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.reference.Effort;
import org.bfork.standalone.Toolchain.Finished;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How a compiled program treats its streams and signals. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CompiledStreamsTest {
    private static final String WRITE_A = "++++++++[>++++++++<-]>+.";

    @TempDir
    private Path folder;
    private Process process;

    @AfterEach
    void endProcess() {
        if (process != null) {
            process.destroyForcibly();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TCC", "ISO_C_ONLY"})
    void aPromptIsSeenBeforeTheReadAndALineIsAnswered(Toolchain toolchain) throws Exception {
        start(toolchain, WRITE_A + ",+.,,.", Redirect.PIPE);

        assertEquals('A', process.getInputStream().read());
        process.getOutputStream().write("x\n".getBytes(UTF_8));
        process.getOutputStream().flush();
        assertEquals('y', process.getInputStream().read());
    }

    /** Standard C lets a compiler drop a loop that does nothing, and clang does. */
    @ParameterizedTest
    @CsvSource({"TERM, 143", "INT, 130", "HUP, 129"})
    void outputArrivesDuringAnEndlessLoopThatASignalEnds(String signal, int status) throws Exception {
        start(Effort.either(Toolchain.TCC, Toolchain.CLANG_WITH_SANITIZERS), WRITE_A + ",[].", Redirect.PIPE);
        process.getOutputStream().close();
        assertEquals('A', process.getInputStream().read());

        signal(signal);

        assertEquals(status, process.waitFor());
        assertEquals(-1, process.getInputStream().read());
    }

    @Test
    void outputArrivesWithoutANewlineOrARead() throws Exception {
        start(Toolchain.TCC, WRITE_A + "[]", Redirect.PIPE);

        assertEquals('A', process.getInputStream().read());
    }

    @Test
    @Tag("slow")
    void afterASignalItGivesUpOnAReaderThatHasStopped() throws Exception {
        start(Toolchain.TCC, "+[.]", Redirect.PIPE);
        await().until(() -> process.getInputStream().available() >= 1 << 16);

        signal("TERM");

        assertEquals(143, process.waitFor());
        assertTrue(errors().contains("some output is lost"));
    }

    @Test
    void aClosedPipeEndsItInSilence() throws Exception {
        start(Toolchain.TCC, "+[.]", Redirect.PIPE);
        process.getInputStream().close();

        assertEquals(141, process.waitFor());
        assertEquals("", errors());
    }

    @ParameterizedTest
    @EnumSource(names = {"TCC", "ISO_C_ONLY"})
    void aFullDiskIsAnError(Toolchain toolchain) throws Exception {
        start(toolchain, WRITE_A, Redirect.to(new File("/dev/full")));

        assertEquals(1, process.waitFor());
        assertEquals("test: error: cannot write the output: No space left on device\n", errors());
    }

    @Test
    void aFullDiskEndsAProgramThatOnlyComputes() throws Exception {
        start(Toolchain.TCC, WRITE_A + "[]", Redirect.to(new File("/dev/full")));

        assertEquals(1, process.waitFor());
        assertEquals("test: error: cannot write the output: No space left on device\n", errors());
    }

    @Test
    void longWindowsTextIsTranslatedAcrossEveryBuffer() throws Exception {
        TranslationUnit unit = new TranslationUnit(Source.of("test", ",[.[-],]"), Dialect.BRAINFUCK,
                new TranslationUnit.Settings("test", Limits.DEFAULT, true));
        byte[] input = ("\ufeff" + "a\r\n\r\r\nb".repeat(70_000) + "\r").getBytes(UTF_8);
        byte[] expected = ("a\n\r\nb".repeat(70_000) + "\r").getBytes(UTF_8);

        assertEquals(new Finished(0, HexFormat.of().formatHex(expected), ""),
                Toolchain.run(Toolchain.TCC.build(unit, folder), input));
    }

    @Test
    void aNameStaysInItsString() throws Exception {
        String name = "é */ \"); abort(); ??/ %s%n \\";
        TranslationUnit unit = new TranslationUnit(Source.of(name, "<"), Dialect.SBFI,
                new TranslationUnit.Settings(name, Limits.DEFAULT, false));

        assertTrue(Toolchain.run(Toolchain.ISO_C_ONLY.build(unit, folder), new byte[0]).errors()
                .startsWith(name + ":1:1: error: "));
    }

    /** A shell that runs the build in the background leaves Ctrl-C ignored, which the program would inherit. */
    private void start(Toolchain toolchain, String code, Redirect output) throws Exception {
        Path program = toolchain.build(new TranslationUnit(Source.of("test", code), Dialect.BRAINFUCK,
                new TranslationUnit.Settings("test", Limits.DEFAULT, false)), folder);
        process = new ProcessBuilder("env", "--default-signal", program.toString()).redirectOutput(output).start();
    }

    private void signal(String name) throws Exception {
        assertEquals(0, new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor());
    }

    private String errors() throws IOException {
        return new String(process.getErrorStream().readAllBytes(), UTF_8);
    }
}
