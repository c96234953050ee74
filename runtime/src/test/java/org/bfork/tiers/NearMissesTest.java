package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.reference.Effort;
import org.bfork.reference.PassCase;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The program of each {@link PassCase}, and variants that differ from it in one command, agree with the
 * reference on random tapes. A pass that forgets a condition goes wrong on shapes that are nearly its own.
 */
class NearMissesTest {
    /** The thorough number tries every variant of a short program twice. */
    private static final int RUNS = Effort.either(16, 400);
    private static final int RUNS_OF_ORIGINAL = 8;
    private static final int CELLS = 12;
    /**
     * Fills the tape from the input, and goes to its middle. The first read and the first write exit to get their
     * buffers, so a loop that never runs follows them, as an entry back into the code.
     */
    private static final String SET_UP = ">".repeat(CELLS) + ",>".repeat(CELLS) + ".[.,]" + "<".repeat(CELLS - 2);
    private static final long STEPS = 20_000;
    private static final List<String> PARTS = List.of("", "+", "-", "<", ">", ".", ",", "[-]", "[->+<]", "[-<+>]");
    private static final Pattern PART = Pattern.compile("\\[-]|[^\\[\\]]");

    @ParameterizedTest
    @MethodSource("org.bfork.reference.PassCase#all")
    void variantsAgreeWithTheReference(PassCase original) {
        SplittableRandom random = new SplittableRandom(original.program().hashCode());
        List<String> variants = variantsOf(original.program());
        Collections.shuffle(variants, random);
        int compared = 0;
        for (int i = 0; i < RUNS; i++) {
            String variant = i < RUNS_OF_ORIGINAL ? original.program() : variants.get(i % variants.size());
            String code = SET_UP + variant + "<<<<" + ".>".repeat(CELLS);
            RandomPrograms.Case given = new RandomPrograms.Case(code, original.dialect(), input(random));
            Optional<Reference.Counted> expected =
                    Reference.serial(code, given.dialect(), given.input(), STEPS, Long.MAX_VALUE);
            if (expected.isPresent()) {
                RunOptions options = i % 4 == 3 ? RunOptions.DEFAULT.withStepCount() : RunOptions.DEFAULT;
                Result result =
                        assertDoesNotThrow(() -> Contender.INTERPRETER.run(given, options, 1 << 16), given::toString);
                assertEquals(expected.get().trace().output(), Reference.Trace.of(result, List.of()).output(),
                        given::toString);
                assertEquals(expected.get().steps(), result.steps().orElse(expected.get().steps()), given::toString);
                compared++;
            }
        }
        assertTrue(compared > 0, "no variant of " + original + " ends");
    }

    /** Each way to replace a command, or to put something before it. */
    private static List<String> variantsOf(String program) {
        Set<String> variants = new LinkedHashSet<>();
        for (MatchResult part : PART.matcher(program).results().toList()) {
            for (String other : PARTS) {
                variants.add(program.substring(0, part.start()) + other + program.substring(part.end()));
                variants.add(program.substring(0, part.start()) + other + program.substring(part.start()));
            }
        }
        return new ArrayList<>(variants);
    }

    /** Most cells are 0, as scratch cells have to be, and so is the end of the input. */
    private static byte[] input(SplittableRandom random) {
        byte[] input = new byte[4 * CELLS];
        for (int i = 0; i < 2 * CELLS; i++) {
            input[i] = (byte) (random.nextInt(3) == 0 || (i == CELLS && random.nextInt(4) > 0) ? random.nextInt(-1, 9)
                    : 0);
        }
        return input;
    }
}
