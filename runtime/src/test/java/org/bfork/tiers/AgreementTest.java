package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import org.bfork.model.Limits;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;

/** Every engine writes, fails, notes and counts as the reference does. {@code -Dprograms=N} makes a longer run. */
class AgreementTest {
    private static final int PROGRAMS = Integer.getInteger("programs", Effort.either(200, 1_000));
    private static final int PROGRAMS_PER_TRY = Math.ceilDiv(PROGRAMS, 200);
    private static final long STEPS = 60_000;
    private static final int[] FUELS = {1, 20, 100, 1_000, 1 << 16};

    private final Map<Contender, Integer> runsInCode = new EnumMap<>(Contender.class);
    private int programs;
    /** Still true after a comparison has failed. */
    private boolean isComparing;

    @Property(tries = 140, seed = "2026", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void programsWithoutForks(@ForAll("seeds") long seed) {
        compareSeveral(seed, 0);
    }

    @Property(tries = 60, seed = "1221", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void programsWithForks(@ForAll("seeds") long seed) {
        compareSeveral(seed, 12);
    }

    /** Cold code alone would agree too. Almost half of the programs start at an edge, and many reach no hot loop. */
    @AfterProperty
    void everyContenderHasRunItsCode() {
        if (isComparing) {
            // A second failure would hide the first.
            return;
        }
        for (Contender contender : Contender.available()) {
            int runs = runsInCode.getOrDefault(contender, 0);
            assertTrue(runs > programs / (contender.startsInItsCode() ? 3 : 20),
                    contender + " ran its code for " + runs + " of " + programs + " programs");
        }
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    /** Programs that the reference does not finish are passed over, and do not count. */
    private void compareSeveral(long seed, int forkPercent) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int compared = 0; compared < PROGRAMS_PER_TRY; ) {
            RandomPrograms.Case given = RandomPrograms.generate(random.nextLong(), forkPercent);
            Optional<Reference.Counted> expected = reference(given, Long.MAX_VALUE);
            if (expected.isPresent()) {
                isComparing = true;
                compare(given, expected.get(), random);
                isComparing = false;
                compared++;
                programs++;
            }
        }
    }

    private void compare(RandomPrograms.Case given, Reference.Counted whole, SplittableRandom random) {
        long limit = random.nextLong(whole.steps() + 2);
        Reference.Counted limited = reference(given, limit).orElseThrow();
        for (Contender contender : Contender.available()) {
            boolean noting = random.nextBoolean();
            int fuel = FUELS[random.nextInt(FUELS.length)];
            List<Note> notes = new ArrayList<>();
            RunOptions options =
                    RunOptions.DEFAULT.withNotes(noting ? EnumSet.allOf(Note.Kind.class) : Set.of(), notes::add);
            int mode = random.nextInt(4);
            options = mode == 0 ? options.withStepCount()
                    : mode == 1 ? options.withLimits(Limits.DEFAULT.withMaxSteps(limit)) : options;
            Reference.Counted expected = mode == 1 ? limited : whole;
            Reference.Trace noted = expected.trace();
            AtomicLong visits = new AtomicLong();
            Supplier<String> run = () -> contender + " with fuel " + fuel + ", mode " + mode + " and limit " + limit
                    + " on " + given;
            RunOptions chosen = options;
            Result result = assertDoesNotThrow(() -> contender.run(given, chosen, fuel, visits), run);
            runsInCode.merge(contender, visits.get() > 0 ? 1 : 0, Integer::sum);
            assertEquals(noting ? noted : new Reference.Trace(noted.output(), noted.ending(), noted.fault(), Map.of()),
                    Reference.Trace.of(result, notes), run);
            assertEquals(mode < 2 ? OptionalLong.of(expected.steps()) : OptionalLong.empty(), result.steps(), run);
        }
    }

    private static Optional<Reference.Counted> reference(RandomPrograms.Case given, long maxSteps) {
        return Reference.serial(given.code(), given.dialect(), given.input(), STEPS, maxSteps);
    }
}
