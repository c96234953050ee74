package org.bfork;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.List;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The library as its users call it. */
@Isolated("sets os.arch")
class ProgramTest {
    private static final byte[] NO_INPUT = {};

    @Test
    void aProgramRunsAgainOnAFreshTape() {
        Program program = Program.compile(",+.>+.");
        assertArrayEquals(new byte[] {8, 1}, program.run(new byte[] {7}, RunOptions.DEFAULT).orThrow().output());
        assertArrayEquals(new byte[] {1, 1}, program.run(NO_INPUT, RunOptions.DEFAULT).orThrow().output());
    }

    @Test
    void aShortRunNeverLeavesTheInterpreter() {
        assertEquals(Engine.INTERPRETER, Program.compile("+++[-]").run(NO_INPUT, RunOptions.DEFAULT).engineUsed());
    }

    @Test
    void autoSwitchesToMachineCodeInMidRun() {
        assumeTrue(NativeBackend.obstacle() == null);
        await().atMost(Duration.ofSeconds(60)).until(() -> {
            RunOptions options = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withTimeout(Duration.ofMillis(500)));
            return Program.compile("+[>+>[-]<-<]").run(NO_INPUT, options).engineUsed() == Engine.NATIVE;
        });
    }

    @Test
    @SuppressWarnings("deprecation")
    void bytecodeRunsAtOnceAndSaysSo() {
        Result result = Program.compile("+++[.-]").run(NO_INPUT, RunOptions.DEFAULT.withEngine(Engine.BYTECODE));
        assertArrayEquals(new byte[] {3, 2, 1}, result.output());
        assertEquals(List.of(Engine.BYTECODE, Engine.BYTECODE), List.of(result.engineUsed(), result.engine()));
    }

    @Test
    @SuppressWarnings("deprecation")
    @Tag("slow")
    void withoutMachineCodeAutoSwitchesToBytecodeAndTheOldMethodKeepsItsAnswer() {
        String processor = System.setProperty("os.arch", "other");
        try {
            Program program = Program.compile("+[>+>[-]<-<]");
            RunOptions options = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withTimeout(Duration.ofMillis(200)));
            Result result = await().atMost(Duration.ofSeconds(60))
                    .until(() -> program.run(NO_INPUT, options), run -> run.engineUsed() == Engine.BYTECODE);
            assertEquals(Engine.INTERPRETER, result.engine());
        } finally {
            System.setProperty("os.arch", processor);
        }
    }

    @Test
    void aFailureCarriesItsPositionAndKeepsEarlierOutput() {
        Result result = Program.compile(Source.of("p", "+.\n <"), Dialect.SBFI).run(NO_INPUT, RunOptions.DEFAULT);
        RunException failure = assertThrows(RunException.class, result::orThrow);
        assertEquals(Ending.OFF_TAPE, failure.ending());
        assertEquals("2:2", failure.position().orElseThrow().toString());
        assertArrayEquals(new byte[] {1}, result.output());
    }
}
