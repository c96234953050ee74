package org.bfork.inspect.debug;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.bfork.model.Dialect;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbenchTest {
    /** The debugger runs every command by itself, so this holds the engines to an exact tape at any ending. */
    @Test
    void twoPiecesLeaveWhatTheirCommandsDoOneByOne() {
        int programs = Effort.either(100, 300);
        int compared = 0;
        for (long seed = 0; seed < programs; seed++) {
            RandomPrograms.Case sample = RandomPrograms.generate(seed, 0);
            Dialect dialect = sample.dialect().withFinalNewline(false);
            String second = RandomPrograms.generate(-1 - seed, 0).code();
            Debugger exact = new Debugger(Source.of("test", sample.code() + second), dialect, RunOptions.DEFAULT,
                    new ByteArrayInputStream(sample.input()), OutputStream.nullOutputStream());
            boolean fails = exact.step(20_000) instanceof Halt.Failed;
            if (fails || exact.hasEnded()) {
                Workbench workbench = new Workbench(dialect);
                InputStream in = new ByteArrayInputStream(sample.input());
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                Optional<RunException> failure = workbench
                        .run(Source.of("test", sample.code()), RunOptions.DEFAULT, in, out)
                        .or(() -> workbench.run(Source.of("test", second), RunOptions.DEFAULT, in, out));
                assertEquals(fails, failure.isPresent(), sample::toString);
                assertArrayEquals(exact.output().bytes(), out.toByteArray(), sample::toString);
                assertEquals(picture(exact.selected().tape()), picture(workbench.tape()), sample::toString);
                compared++;
            }
        }
        assertTrue(compared > programs / 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "><"})
    void aHotLoopStartsFromTheTapeAsItIsAndLeavesEveryCell(String start) {
        Workbench workbench = new Workbench(Dialect.BRAINFUCK.withCellBits(32));
        run(workbench, RunOptions.DEFAULT, "+".repeat(500) + ">>+++<<");
        run(workbench, RunOptions.DEFAULT, start + "[>" + "+".repeat(500) + "[>+>[-]++<<-]<-]");
        assertEquals(List.of(0L, 0L, 250_003L, 2L),
                LongStream.range(0, 4).map(workbench.tape()::cell).boxed().toList());
    }

    @ParameterizedTest
    @EnumSource(names = {"WRAP", "GROW"})
    void aSnapshotTellsAChangeOutsideItsWindowFromAWiderWindow(TapeEdge edge) {
        Workbench workbench = new Workbench(Dialect.BRAINFORK.withCellBits(16).withTapeEdge(edge));
        run(workbench, RunOptions.DEFAULT, "+>++");
        String before = picture(workbench.tape());
        Workbench.Snapshot snapshot = workbench.snapshot(Long.MAX_VALUE).orElseThrow();
        run(workbench, RunOptions.DEFAULT, "<".repeat(100) + "+-" + ">".repeat(100));
        assertTrue(workbench.hasTapeOf(snapshot));
        run(workbench, RunOptions.DEFAULT, "<".repeat(100) + "+" + ">".repeat(100));
        assertFalse(workbench.hasTapeOf(snapshot));
        workbench.restore(snapshot);
        assertEquals(before, picture(workbench.tape()));
        assertEquals(Optional.empty(), workbench.snapshot(snapshot.bytes() - 1));
    }

    private static void run(Workbench workbench, RunOptions options, String code) {
        assertEquals(Optional.empty(), workbench.run(Source.of("test", code), options,
                InputStream.nullInputStream(), OutputStream.nullOutputStream()));
    }

    private static String picture(TapeView tape) {
        return tape.pointer() + ": " + LongStream.range(-300, 300).map(tape::cell).boxed().toList();
    }
}
