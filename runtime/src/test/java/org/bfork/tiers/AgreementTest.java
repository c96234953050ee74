package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.bfork.model.Note;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;

/** Every engine writes, fails and notes exactly as the reference does. {@code -Dprograms=N} makes a longer run. */
class AgreementTest {
    private static final int PROGRAMS_PER_TRY = Math.ceilDiv(Integer.getInteger("programs", 1_000), 200);
    private static final long STEPS = 60_000;
    private static final int[] FUELS = {1, 20, 100, 1_000, 1 << 16};

    @Property(tries = 140, seed = "2026", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void programsWithoutForks(@ForAll("seeds") long seed) {
        compareSeveral(seed, 0);
    }

    @Property(tries = 60, seed = "1221", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void programsWithForks(@ForAll("seeds") long seed) {
        compareSeveral(seed, 12);
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    /** Programs that the reference does not finish are passed over, and do not count. */
    private static void compareSeveral(long seed, int forkPercent) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int compared = 0; compared < PROGRAMS_PER_TRY; ) {
            RandomPrograms.Case given = RandomPrograms.generate(random.nextLong(), forkPercent);
            Optional<Reference.Trace> expected = Reference.serial(given.code(), given.dialect(), given.input(), STEPS);
            if (expected.isPresent()) {
                compare(given, expected.get(), random);
                compared++;
            }
        }
    }

    private static void compare(RandomPrograms.Case given, Reference.Trace noted, SplittableRandom random) {
        Reference.Trace quiet = new Reference.Trace(noted.output(), noted.ending(), noted.fault(), Map.of());
        for (Contender contender : Contender.available()) {
            boolean notes = random.nextBoolean();
            int fuel = FUELS[random.nextInt(FUELS.length)];
            assertEquals(notes ? noted : quiet,
                    contender.run(given, notes ? EnumSet.allOf(Note.Kind.class) : Set.of(), fuel),
                    () -> contender + " with fuel " + fuel + " on " + given);
        }
    }
}
