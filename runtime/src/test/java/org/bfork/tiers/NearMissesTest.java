package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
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
 * The program of each {@link PassCase}, and seeded variants that differ from it in a command or two, agree with the
 * reference on random tapes. A pass that forgets a condition goes wrong on shapes that are nearly its own.
 */
class NearMissesTest {
    private static final int VARIANTS = Effort.either(60, 600);
    private static final int CELLS = 12;
    private static final long STEPS = 20_000;
    private static final List<String> PARTS = List.of("", "", "+", "-", "<", ">", ".", ",", "[-]", "[->+<]", "[-<+>]");
    private static final Pattern PART = Pattern.compile("\\[-]|[^\\[\\]]");

    @ParameterizedTest
    @MethodSource("org.bfork.reference.PassCase#all")
    void variantsAgreeWithTheReference(PassCase original) {
        SplittableRandom random = new SplittableRandom(original.program().hashCode());
        int compared = 0;
        for (int i = 0; i < VARIANTS; i++) {
            String variant = i % 10 == 0 ? original.program() : vary(original.program(), random);
            // It fills the tape from the input, starts in the middle, and writes the cells around its end.
            String code = ">".repeat(CELLS) + ",>".repeat(CELLS) + "<".repeat(CELLS - 2)
                    + (i % 3 == 2 ? vary(variant, random) : variant) + "<<<<" + ".>".repeat(CELLS);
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

    /** Replaces a command, or puts something before it. */
    private static String vary(String program, SplittableRandom random) {
        List<MatchResult> parts = PART.matcher(program).results().toList();
        MatchResult part = parts.get(random.nextInt(parts.size()));
        return program.substring(0, part.start()) + PARTS.get(random.nextInt(PARTS.size()))
                + program.substring(random.nextBoolean() ? part.end() : part.start());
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
