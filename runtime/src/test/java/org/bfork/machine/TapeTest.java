package org.bfork.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.model.Dialect;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapeTest {
    private static final int FIRST_CELLS = 32;

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64})
    void aTrimmedTapeCountsWhatItNeedsHoweverItGrew(int bits) {
        Random random = new Random(bits);
        Tape tape = new Tape(Dialect.BRAINFUCK.withCellBits(bits));
        Ledger ledger = new Ledger(new Capacity(1, 1 << 30, false), 1, tape.bytes());
        Map<Long, Long> cells = new HashMap<>();
        for (int step = 0; step < 3_000; step++) {
            long target = cells.size() > 3 ? cells.keySet().iterator().next() : random.nextInt(-20_000, 20_000);
            int move = (int) (target - tape.pointer());
            assertTrue(tape.cover(move, move, random.nextBoolean(), ledger));
            tape.shift(move);
            tape.set(cells.containsKey(target) ? 0 : 1 + random.nextInt(200));
            cells.compute(target, (_, _) -> tape.get() == 0 ? null : tape.get());
            if (random.nextBoolean()) {
                tape.trim(ledger);
                long low = cells.keySet().stream().reduce(Math.min(0, target), Math::min);
                long high = cells.keySet().stream().reduce(Math.max(FIRST_CELLS - 1, target), Math::max);
                assertEquals((high - low + 1) * bits / 8, tape.bytes());
                assertTrue(tape.memory().length <= 2 * tape.bytes() + 512, "the array is larger than it need be");
            }
            assertEquals(tape.bytes(), ledger.bytes());
            cells.forEach((index, value) -> assertEquals(value, tape.cell(index)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200_704, -200_704, 1_021, -1_021})
    @Tag("slow")
    void aLargeTapeKeepsItsCellsWhetherSparseOrDense(int hop) {
        Tape tape = new Tape(Dialect.BRAINFUCK);
        Ledger ledger = new Ledger(new Capacity(1, 1 << 30, false), 1, tape.bytes());
        int hops = (40 << 20) / Math.abs(hop);
        for (int i = 0; i < hops; i++) {
            tape.set(1 + i % 255);
            assertTrue(tape.cover(hop, hop, true, ledger));
            tape.shift(hop);
        }

        for (int i = 0; i < hops; i++) {
            assertEquals(1 + i % 255, tape.cell((long) i * hop));
        }
        byte[] memory = tape.memory();
        assertEquals(hops, IntStream.range(0, memory.length).filter(i -> memory[i] != 0).count());
        assertTrue(memory.length <= 1.5 * tape.bytes() + 512, "the array is larger than it need be");
    }

    @Test
    void aTapeGrowsToTheLastByteOfItsBudget() {
        Tape tape = new Tape(Dialect.BRAINFUCK);
        Ledger ledger = new Ledger(new Capacity(1, 100_003, false), 1, tape.bytes());

        while (tape.holds(1, 1) || tape.cover(1, 1, true, ledger)) {
            tape.shift(1);
        }

        assertEquals(100_002, tape.pointer());
        assertFalse(tape.isLargest());
    }
}
