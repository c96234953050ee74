package org.bfork.inspect.profile;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.reference.BusyThreads;
import org.bfork.reference.Effort;
import org.bfork.reference.PlainLockstep;
import org.bfork.reference.RandomPrograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProfilerTest {
    private static final RunOptions ORDERED = RunOptions.DEFAULT.withSchedule(Schedule.ORDERED);
    private static final int PROGRAMS = Effort.either(120, 600);

    @Test
    void countsEachThreadOfRandomProgramsAsThePlainCountDoes() {
        int compared = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            RandomPrograms.Case random = RandomPrograms.generate(seed, seed % 2 * 12);
            Optional<PlainCount> expected = PlainCount.of(random.code(), random.dialect(), random.input());
            // After an error, the threads that were ahead of their turn have run more than a serial run would.
            if (expected.isEmpty() || (expected.get().failed && expected.get().threads.size() > 1)) {
                continue;
            }
            Profile profile = start(random.code(), random.dialect(), random.input(), ORDERED).profile();
            assertArrayEquals(expected.get().sum(), each(profile.counts(), profile), random.toString());
            assertEquals(expected.get().threads.size(), profile.threads().size(), random.toString());
            for (Life life : profile.threads()) {
                assertArrayEquals(expected.get().threads.get((int) life.number() - 1),
                        each(life.counts().orElseThrow(), profile), random.toString());
            }
            compared++;
        }
        assertTrue(compared > PROGRAMS / 3, compared + " programs were compared");
    }

    @ParameterizedTest
    @EnumSource(names = {"PARALLEL", "LOCKSTEP"})
    void countsRandomProgramsAlikeUnderTheOtherSchedules(Schedule schedule) {
        int compared = 0;
        for (int seed = 0; seed < PROGRAMS / 2; seed++) {
            RandomPrograms.Case random = RandomPrograms.generate(seed, 12);
            // Without input or an error, the order of the threads makes no difference.
            Optional<PlainCount> expected = PlainCount.of(random.code(), random.dialect(), new byte[0]);
            if (expected.isPresent() && !expected.get().failed) {
                Profile profile = start(random.code(), random.dialect(), new byte[0],
                        RunOptions.DEFAULT.withSchedule(schedule)).profile();
                assertArrayEquals(expected.get().sum(), each(profile.counts(), profile), random.toString());
                compared++;
            }
        }
        assertTrue(compared > PROGRAMS / 12, compared + " programs were compared");
    }

    @Test
    void countsNoStepThatALockstepThreadHasOnlyRunAhead() {
        for (int seed = 0; seed < PROGRAMS / 4; seed++) {
            RandomPrograms.Case busy = BusyThreads.generate(seed);
            RunOptions options = RunOptions.DEFAULT.withSchedule(Schedule.LOCKSTEP)
                    .withLimits(Limits.DEFAULT.withMaxSteps(20_000).withMaxThreads(40));
            PlainLockstep plain = new PlainLockstep(busy, options);
            long[] expected = new long[plain.commands.size() + 1];
            try {
                while (!plain.threads.isEmpty()) {
                    plain.round((thread, turn) -> {
                        int command = thread.state().pc;
                        long before = plain.steps();
                        try {
                            turn.run();
                        } finally {
                            expected[command] += plain.steps() - before;
                        }
                    });
                }
            } catch (RunException _) {
                // The profile is of the run up to there.
            }
            Profile profile = start(busy.code(), busy.dialect(), busy.input(), options).profile();
            assertArrayEquals(Arrays.copyOf(expected, profile.size()), each(profile.counts(), profile), "" + busy);
        }
    }

    @ParameterizedTest
    @EnumSource
    void countsACrowdExactlyAndGroupsItByFork(Schedule schedule) {
        Profile profile = start("Y".repeat(14) + "[-]++[-].", RunOptions.DEFAULT.withSchedule(schedule)).profile();
        for (int fork = 0; fork < 14; fork++) {
            assertEquals(1 << fork, profile.counts().at(fork));
        }
        assertEquals(1 << 14, profile.counts().at(profile.size() - 1));
        assertEquals(3 << 14, profile.counts().at(profile.size() - 4));
        assertEquals(ForkTree.MAX_NODES, profile.threads().size());
        assertEquals(1 << 14, activities(profile).mapToLong(Activity::threads).sum());
        assertEquals(1 << 14, activities(profile).mapToLong(Activity::written).sum());
        assertEquals(0, activities(profile).mapToLong(Activity::unfinished).sum());
        assertEquals(profile.counts().total(), activities(profile).mapToLong(Activity::commands).sum());
    }

    @Test
    void keepsOneGroupForTheForksThatDoNotFit() {
        int forks = ForkTree.MAX_NODES + 2 * ForkTree.MAX_GROUPS;
        Profile profile = start("Y[".repeat(forks) + "-" + "]".repeat(forks), RunOptions.DEFAULT).profile();
        assertEquals(ForkTree.MAX_GROUPS + 1, profile.groups().size());
        assertEquals(-1, profile.groups().getFirst().fork());
        assertEquals(forks + 1, activities(profile).mapToLong(Activity::threads).sum());
    }

    @ParameterizedTest
    @EnumSource(Schedule.class)
    void namesThreadsAlikeUnderEverySchedule(Schedule schedule) {
        List<Life> lives = start("YYY", RunOptions.DEFAULT.withSchedule(schedule)).profile().threads();
        assertEquals(List.of("1", "1.1", "1.1.1", "1.1.1.1", "1.1.2", "1.2", "1.2.1", "1.3"),
                lives.stream().map(Life::path).toList());
        assertEquals(List.of(-1, 0, 1, 2, 2, 1, 2, 2), lives.stream().map(Life::fork).toList());
    }

    @Test
    void recordsTheTreeAndWhatEachThreadWrote() {
        List<Life> lives = start("Y[++.Y.[-]]+++++.", ORDERED).profile().threads();
        assertEquals(List.of(0L, 1L, 2L), lives.stream().map(Life::parent).toList());
        assertEquals(List.of(0, 1, 2), lives.stream().map(Life::depth).toList());
        assertEquals(List.of(-1, 0, 5), lives.stream().map(Life::fork).toList());
        assertEquals(Stream.of(new byte[] {5}, new byte[] {3, 0, 5}, new byte[] {1, 5}).map(ByteBuffer::wrap).toList(),
                lives.stream().map(life -> life.activity().output()).toList());
        assertTrue(lives.get(1).activity().startNanos() <= lives.get(2).activity().startNanos());
        assertTrue(lives.get(2).activity().startNanos() <= lives.get(1).activity().endNanos());
    }

    @Test
    void splitsALoopsCommandsIntoItsOwnAndThoseOfInnerLoops() {
        Profile profile = start("++[>+++[-]<-][[never]]", RunOptions.DEFAULT).profile();
        assertEquals(List.of(new Loop(2, 12, 2, 37, 17), new Loop(7, 9, 6, 20, 20), new Loop(13, 16, 0, 1, 1)),
                profile.loops().toList());
    }

    @Test
    void countsUpToTheCommandThatFails() {
        Profiler run = start("++----+", Dialect.BRAINFORK.withCellOverflow(CellOverflow.ERROR), new byte[0], ORDERED);
        assertEquals(Ending.CELL_OVERFLOW, run.await().ending());
        assertArrayEquals(new long[] {1, 1, 1, 1, 0, 0, 0}, each(run.profile().counts(), run.profile()));
        assertEquals(1, run.profile().threads().getFirst().activity().unfinished());
    }

    @ParameterizedTest
    @EnumSource
    void countsAForkWhoseChildFailsAtOnce(Schedule schedule) {
        Dialect oneCell = Dialect.BRAINFORK.withTapeSize(1).withTapeEdge(TapeEdge.ERROR);
        Profiler run = start("+Y", oneCell, new byte[0], RunOptions.DEFAULT.withSchedule(schedule));
        assertEquals(Ending.OFF_TAPE, run.await().ending());
        assertArrayEquals(new long[] {1, 1}, each(run.profile().counts(), run.profile()));
        assertEquals(1, run.profile().threads().getLast().activity().unfinished());
    }

    @ParameterizedTest
    @EnumSource
    void countsOnlyTheForksThatALimitAllowed(Schedule schedule) {
        Profiler run = start("+[Y+]", Dialect.BRAINFORK, new byte[0],
                RunOptions.DEFAULT.withSchedule(schedule).withLimits(Limits.DEFAULT.withMaxThreads(3000)));
        assertEquals(Ending.THREAD_LIMIT, run.await().ending());
        Profile profile = run.profile();
        assertEquals(run.await().threadsStarted() - 1, profile.counts().at(2));
        assertEquals(profile.counts().total(), activities(profile).mapToLong(Activity::commands).sum());
        assertEquals(3000, run.await().peakThreads());
        // The profile also shows the threads that worked ahead of their turn.
        long peak = Collections.max(profile.population().peaks());
        assertTrue(schedule == Schedule.ORDERED ? peak >= 3000 : peak == 3000, peak + " were alive");
    }

    @ParameterizedTest
    @EnumSource
    void staysExactWhenCancelled(Schedule schedule) {
        Profiler run = start("YY+[>+.-<]", RunOptions.DEFAULT.withSchedule(schedule));
        await().until(() -> run.commandsSoFar() > 1_000_000);
        run.cancel();
        Profile profile = run.profile();
        assertEquals(run.commandsSoFar(), profile.counts().total());
        assertEquals(activities(profile).mapToLong(Activity::written).sum(), profile.counts().at(6));
        for (Life life : profile.threads()) {
            Counts counts = life.counts().orElseThrow();
            assertEquals(life.activity().written(), counts.at(6));
            assertTrue(counts.at(3) - counts.at(9) == 0 || counts.at(3) - counts.at(9) == 1);
            assertEquals(1, life.activity().unfinished());
        }
    }

    private static Stream<Activity> activities(Profile profile) {
        return Stream.concat(profile.threads().stream().map(Life::activity),
                profile.groups().stream().map(Group::activity));
    }

    private static long[] each(Counts counts, Profile profile) {
        return IntStream.range(0, profile.size()).mapToLong(counts::at).toArray();
    }

    private static Profiler start(String code, RunOptions options) {
        return start(code, Dialect.BRAINFORK, new byte[0], options);
    }

    private static Profiler start(String code, Dialect dialect, byte[] input, RunOptions options) {
        return Profiler.start(Source.of("test", code), dialect, new ByteArrayInputStream(input),
                OutputStream.nullOutputStream(), options);
    }
}
