package org.bfork.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whichever allocation or start of a thread fails in a run on byte arrays, the run ends, and says what it has lost. */
class AllocationFaultsTest extends StressTest {
    /** More than the funnel holds. */
    private static final int BYTES_BEFORE_FORK = 5 * 255 * 255;

    @ParameterizedTest
    @EnumSource(Schedule.class)
    void eachFailsInTurn(Schedule schedule) throws ReflectiveOperationException {
        Function<String, List<Object>> run = loadFailingRun();
        List<Object> whole = run.apply(schedule.name());
        assertEquals(List.of("COMPLETED", BYTES_BEFORE_FORK + 2L), whole.subList(0, 2));
        long failures = 0;
        for (boolean failed = true; failed; failures++) {
            FailingRuntime.failAt(failures + 1);
            try {
                List<Object> result = run.apply(schedule.name());
                assertTrue(result.equals(whole) || result.getLast().equals("MEMORY_LIMIT: the Java heap is full"),
                        "allocation " + (failures + 1) + ": " + result);
            } catch (OutOfMemoryError _) {
                // The caller's own thread had no room to begin the run, or for its result.
                continue;
            } finally {
                failed = FailingRuntime.stopFailing();
            }
        }
        assertTrue(failures > 50, "only " + failures + " allocations were met");
    }

    @SuppressWarnings("unchecked")
    private static Function<String, List<Object>> loadFailingRun() throws ReflectiveOperationException {
        return (Function<String, List<Object>>) new FailingRuntime().loadClass(FloodAndFork.class.getName())
                .getConstructor().newInstance();
    }

    /** Runs under a schedule, and gives the ending, the length of the output and the message. */
    public static final class FloodAndFork implements Function<String, List<Object>> {
        private final Program program = Program.compile("+++++[>-[>-[.-]<-]<-]Y.,",
                Dialect.BRAINFUCK.withForks(true));

        @Override
        public List<Object> apply(String schedule) {
            Result result = program.run(new byte[0], RunOptions.DEFAULT.withSchedule(Schedule.valueOf(schedule))
                    .withEngine(Engine.INTERPRETER).withNotes(EnumSet.allOf(Note.Kind.class), _ -> { }));
            return List.of(result.ending().name(), (long) result.output().length, result.toString());
        }
    }
}
