package org.bfork.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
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
import org.bfork.reference.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whichever allocation or start of a thread fails in a run on byte arrays, the run ends, and says what it has lost. */
class AllocationFaultsTest extends StressTest {
    /** More than the funnel holds. */
    private static final int BYTES_BEFORE_FORK = 5 * 255 * 255;

    static List<Schedule> schedules() {
        return Effort.either(List.of(Schedule.ORDERED), List.of(Schedule.values()));
    }

    @ParameterizedTest
    @MethodSource("schedules")
    void eachFailsInTurn(Schedule schedule) throws ReflectiveOperationException {
        Function<String, List<Object>> run = load(FloodAndFork.class);
        List<Object> whole = run.apply(schedule.name());
        assertEquals(List.of(2L, BYTES_BEFORE_FORK + 2L, "COMPLETED"), whole);
        for (List<Object> result : failEachInTurn(run, schedule, whole)) {
            assertTrue((long) result.getFirst() < 2 || (long) result.get(1) >= BYTES_BEFORE_FORK, result::toString);
        }
    }

    @Test
    void soDoesEachWhileLockstepThreadsRunAhead() throws ReflectiveOperationException {
        Function<String, List<Object>> run = load(UnevenThreads.class);
        List<Object> whole = run.apply(Schedule.LOCKSTEP.name());
        assertEquals(List.of(4L, 8L, "COMPLETED"), whole);
        failEachInTurn(run, Schedule.LOCKSTEP, whole);
    }

    /** Each run must be whole, or end for the full heap. Returns their results. */
    private static List<List<Object>> failEachInTurn(Function<String, List<Object>> run, Schedule schedule,
            List<Object> whole) {
        List<List<Object>> results = new ArrayList<>();
        long failures = 0;
        for (boolean failed = true; failed; failures++) {
            FailingRuntime.failAt(failures + 1);
            try {
                List<Object> result = run.apply(schedule.name());
                String what = "allocation " + (failures + 1) + ": " + result;
                assertTrue(result.equals(whole)
                        || result.getLast().equals("MEMORY_LIMIT: the Java heap is full"), what);
                results.add(result);
            } catch (OutOfMemoryError e) {
                // The caller's own thread had no room to begin the run, or for its result.
                assertEquals(FailingRuntime.MESSAGE, e.getMessage());
            } finally {
                failed = FailingRuntime.stopFailing();
            }
        }
        assertTrue(failures > 50, "only " + failures + " allocations were met");
        return results;
    }

    @SuppressWarnings("unchecked")
    private static Function<String, List<Object>> load(Class<?> run) throws ReflectiveOperationException {
        return (Function<String, List<Object>>) new FailingRuntime().loadClass(run.getName())
                .getConstructor().newInstance();
    }

    /** Runs under a schedule, and gives the threads, the bytes delivered or said not to be, and the ending. */
    public abstract static class Sample implements Function<String, List<Object>> {
        private final Program program;

        Sample(String code) {
            this.program = Program.compile(code, Dialect.BRAINFUCK.withForks(true));
        }

        @Override
        public List<Object> apply(String schedule) {
            Result result = program.run(new byte[0], RunOptions.DEFAULT.withSchedule(Schedule.valueOf(schedule))
                    .withEngine(Engine.INTERPRETER).withNotes(EnumSet.allOf(Note.Kind.class), _ -> { }));
            return List.of(result.threadsStarted(), result.output().length + result.undeliveredBytes(),
                    result.toString());
        }
    }

    /** Fills the funnel before it forks. */
    public static final class FloodAndFork extends Sample {
        public FloodAndFork() {
            super("+++++[>-[>-[.-]<-]<-]Y.,");
        }
    }

    /** Its threads sleep and wake in different rounds. */
    public static final class UnevenThreads extends Sample {
        public UnevenThreads() {
            super("Y[-[-]-[-]]Y[-]-[-].-[-].");
        }
    }
}
