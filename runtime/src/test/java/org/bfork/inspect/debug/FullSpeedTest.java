package org.bfork.inspect.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A long move, which runs optimised code, halts just where single rounds do. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FullSpeedTest {
    private static final int ROUNDS = 20_000;
    /** Outlasts a short move, and leaves the tape blank. */
    private static final String DELAY = "++++++++++[>++++++++++[-]<-]";

    @Test
    void trapsHaltItWhereSingleRoundsDo() {
        int programs = Effort.either(60, 200);
        int trapped = 0;
        for (long seed = 0; seed < programs; seed++) {
            RandomPrograms.Case sample = RandomPrograms.generate(seed, seed % 4 == 0 ? 5 : 0);
            String code = DELAY + sample.code();
            Debugger fast = withTraps(code, sample, seed);
            Debugger slow = withTraps(code, sample, seed);
            Halt halt;
            int moves = 0;
            do {
                halt = fast.step(ROUNDS);
                assertEquals(describe(stepSingly(slow), slow), describe(halt, fast), seed + ": " + sample);
                trapped += halt instanceof Halt.Trapped ? 1 : 0;
            } while (halt instanceof Halt.Trapped && ++moves < 20);
        }
        assertTrue(trapped > programs / 2, trapped + " halts");
    }

    @Test
    void aWatchFindsAChangeThatIsUndoneAtOnceAfterBillionsOfRounds() {
        Debugger debugger = start("-[>-[-]<-]>>+-", Dialect.BRAINFUCK.withCellBits(16), new byte[0]);
        Trap.Watch watch = debugger.traps().watch(2, Optional.empty(), OptionalLong.empty());

        assertEquals(new Halt.Trapped(List.of(new Hit.CellChanged(1, watch, 12, 0, 1))), debugger.resume());
        long rounds = 1 + 65_535L * (6 + 3 * 65_535 + 1) + 1 + 3;
        assertEquals(rounds, debugger.round());
        assertInstanceOf(Halt.Arrived.class, debugger.back(rounds / 2));
        assertEquals(rounds - rounds / 2, debugger.round());
        assertEquals(65_535 - 65_535 / 2, debugger.selected().tape().cell(0));
    }

    @Test
    void nextStopsRightAfterALongLoop() {
        Debugger debugger = start("-[>-[-]<-]+++", Dialect.BRAINFUCK.withCellBits(16), new byte[0]);
        debugger.step(1);

        debugger.next();

        assertEquals(10, debugger.selected().offset());
    }

    private static Halt stepSingly(Debugger debugger) {
        Halt halt = new Halt.Arrived();
        for (int i = 0; i < ROUNDS && halt instanceof Halt.Arrived && !debugger.hasEnded(); i++) {
            halt = debugger.step(1);
        }
        return halt;
    }

    private static List<Object> describe(Halt halt, Debugger debugger) {
        TapeView tape = debugger.selected().tape();
        return List.of(halt instanceof Halt.Failed(var cause) ? cause.toString() : halt, debugger.round(),
                debugger.selected().offset(), tape.pointer(), tape.cell(tape.pointer()), debugger.output().total());
    }

    private static Debugger withTraps(String code, RandomPrograms.Case sample, long seed) {
        Debugger debugger = start(code, sample.dialect(), sample.input());
        Random random = new Random(seed);
        if (random.nextBoolean()) {
            debugger.traps().watch(2 + random.nextInt(12), Optional.empty(), OptionalLong.empty());
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            debugger.traps().breakAt(DELAY.length() + random.nextInt(sample.code().length() + 1),
                    Optional.empty(), Optional.empty());
        }
        return debugger;
    }

    private static Debugger start(String code, Dialect dialect, byte[] input) {
        return new Debugger(Source.of("test", code), dialect,
                RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxThreads(8)), new ByteArrayInputStream(input),
                OutputStream.nullOutputStream());
    }
}
