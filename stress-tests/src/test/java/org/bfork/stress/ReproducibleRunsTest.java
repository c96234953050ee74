package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.tree;
import static org.bfork.stress.Snippets.write;
import static org.bfork.stress.Snippets.writeName;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Note;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.TapeEdge;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the reproducible schedules with the reference on random programs: output, input, errors and notes. */
class ReproducibleRunsTest extends StressTest {
    /** The first seed. The soak takes new ones in each round. */
    static final String SEED_PROPERTY = "stress.seed";

    private static final int PROGRAMS = Effort.either(100, 400);
    private static final int FORK_PERCENT = 35;
    private static final long STEPS = 10_000;

    @ParameterizedTest
    @MethodSource({ORDERED_IN_EVERY_ENGINE, LOCKSTEP})
    void randomForkingProgramsMatchTheReference(RunOptions options) {
        Set<Ending> endings = EnumSet.noneOf(Ending.class);
        long first = Long.getLong(SEED_PROPERTY, 0);
        for (long seed = first; seed < first + PROGRAMS; seed++) {
            RandomPrograms.Case random = RandomPrograms.generate(seed, FORK_PERCENT);
            // Forks in front make enough threads for several cores to race.
            String code = "Y".repeat(Math.floorMod(seed, 7)) + random.code();
            Optional<Reference.Trace> expected = options.schedule() == Schedule.ORDERED
                    ? Reference.serial(code, random.dialect(), random.input(), STEPS)
                    : Reference.lockstep(code, random.dialect(), random.input(), STEPS);
            if (expected.isPresent()) {
                assertEquals(expected.get(), trace(compile(code, random.dialect()), random.input(), options),
                        "seed " + seed + ": " + new RandomPrograms.Case(code, random.dialect(), random.input()));
                endings.add(expected.get().ending());
            }
        }
        assertTrue(endings.containsAll(Set.of(Ending.COMPLETED, Ending.CELL_OVERFLOW, Ending.OFF_TAPE)), "" + endings);
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void theFirstErrorInSerialOrderWinsThoughLaterOnesHappenSooner(RunOptions options) {
        Dialect strict = Dialect.BRAINFORK.withTapeEdge(TapeEdge.ERROR);
        String code = fork(tree(8) + writeName(8) + ECHO, tree(3) + write("late") + "<");
        byte[] input = "0123456789".repeat(20).getBytes(StandardCharsets.US_ASCII);
        Reference.Trace expected = Reference.serial(code, strict, input, 1_000_000).orElseThrow();
        Program program = compile(code, strict);

        assertEquals(Ending.OFF_TAPE, expected.ending());
        for (int i = 0; i < 50; i++) {
            assertEquals(expected, trace(program, input, options));
        }
    }

    private static Reference.Trace trace(Program program, byte[] input, RunOptions options) {
        List<Note> notes = new ArrayList<>();
        return Reference.Trace.of(program.run(input, options.withNotes(EnumSet.allOf(Note.Kind.class), notes::add)),
                notes);
    }
}
