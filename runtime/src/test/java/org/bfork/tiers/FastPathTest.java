package org.bfork.tiers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Format;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.platform.Backends;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Hot code ends up compiled, and stays in that code. Visits and cold rows are counted, in the place of time. */
class FastPathTest {
    private static final int FUEL = 1 << 15;
    private static final long STEPS = 3_000_000;
    private static final int PIECE_ROWS = 500;
    private static final int PROGRAMS = Integer.getInteger("programs", Effort.either(20, 100));
    private static final List<String> PARTS =
            List.of("+", "+", "+", "-", "<", "<", ">", ">", "[", "[", "]", "]", "[-]", "[->+<]", "[-<+>]", "[>]");
    private static final int[] TAPE_SIZES = {1, 2, 7, 300, 30_000};
    private static final String SUBTRACT = "+++[>>>++++<<<-]>>>[<<<+>>>-]<<<[->[>>+>+<<<-]>>>[<<<+>>>-]<[-]<<<]>+<";

    private final Ledger budget = new Ledger(Capacity.of(Limits.DEFAULT));

    /** The slices after a warm-up. */
    private record WarmRun(long visits, int pc, boolean hasEnded) {
        boolean staysInCode(int mostVisits) {
            return visits > 0 && visits <= mostVisits;
        }
    }

    /** The clock decides which code a contender with two back ends runs. */
    static List<Contender> contenders() {
        return Contender.sample(Contender.untwisted()).stream()
                .filter(one -> one != Contender.BYTECODE_AFTER_INTERPRETER).toList();
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void readsPastTheEndStayInCode(Contender contender) {
        for (OptionalLong eof : List.of(OptionalLong.empty(), OptionalLong.of(-1))) {
            for (String code : List.of("+[,]", "+[>,<]", "+[>,[-]<]")) {
                AtomicLong visits = new AtomicLong();
                RandomPrograms.Case given = new RandomPrograms.Case(code, Dialect.BRAINFUCK.withEof(eof), new byte[0]);

                Ending ending = contender.run(given, RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxSteps(STEPS)),
                        FUEL, visits).ending();

                assertEquals(Ending.STEP_LIMIT, ending);
                assertTrue(visits.get() < STEPS / 10_000, visits + " visits for " + given);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void numbersAndCharactersAreCopiedInCode(Contender contender) {
        int values = 200_000;
        for (Format format : List.of(Format.DECIMAL, Format.UTF8)) {
            Dialect dialect = Dialect.BRAINFUCK.withCellBits(64).withInputFormat(format).withOutputFormat(format);
            byte[] text = (format == Format.DECIMAL ? "1234\n" : "Ж").repeat(values).getBytes(UTF_8);
            AtomicLong visits = new AtomicLong();
            RandomPrograms.Case given = new RandomPrograms.Case(",[.[-],]", dialect, text);

            assertArrayEquals(text, contender.run(given, RunOptions.DEFAULT, FUEL, visits).output());
            assertTrue(visits.get() > 0 && visits.get() < values / 100, visits + " visits under " + format);
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    @Tag("slow")
    void movesThatKeepMeetingAnEdgeStayInCode(Contender contender) {
        Dialect clamped = Dialect.BRAINFORK.withTapeSize(100);
        Dialect ring = clamped.withTapeEdge(TapeEdge.WRAP).withTapeSize(3);
        for (Dialect dialect : List.of(clamped, clamped.withCellBits(32), ring)) {
            for (String code : List.of("+[>+]", "+[<+]", "+[<<+>+]", "+[>>>>+[-]+<+]", "+[<+>[-]+<]")) {
                assertStaysInCode(contender, code, dialect);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void walksRoundAShortRingStayInCode(Contender contender) {
        for (int cells : List.of(100, 1000)) {
            for (String code : List.of("+[>>>+[-]+]", "+[<+]")) {
                assertStaysInCode(contender, code, Dialect.BRAINFORK.withTapeEdge(TapeEdge.WRAP).withTapeSize(cells));
            }
        }
    }

    /** Away from the edge, the cell would be 0 at the last loop. */
    @ParameterizedTest
    @MethodSource("contenders")
    void loopsThatOnlyAnEdgeLetsRunGetCode(Contender contender) {
        for (String code : List.of(">>+<[-]<<>>[]", ">>+<[-]<<>>[[-]+]", "+[>>+<[-]<<>>[+]<+]")) {
            assertStaysInCode(contender, code, Dialect.BRAINFORK);
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void flatLoopsAtAnEdgeStayInCode(Contender contender) {
        assertStaysInCode(contender, "+[[-<+>]<+]", Dialect.BRAINFORK);
        assertStaysInCode(contender, "+[[-><]+]", Dialect.BRAINFORK.withTapeSize(1));
        assertStaysInCode(contender, "+[[->>>+<<<]+]", Dialect.BFI.withTapeSize(2).withCellBits(16));
        assertStaysInCode(contender, "+[>[->+<]+]", Dialect.BRAINFORK.withTapeSize(100).withCellBits(32));
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void suchALoopIsStillSolvedAwayFromTheEdge(Contender contender) {
        Commands commands = Parser.parse(Source.of("test", "-[->+<]"), Dialect.BFI.withCellBits(64));
        Tiers tiers = contender.tiers(commands, Metering.NONE, new AtomicLong());
        while (!tiers.feedback.meetsEdge(3)) {
            tiers.feedback.countEdge(3);
        }

        ThreadState state = warmUp(commands, tiers, 3);

        assertEquals(commands.size(), state.pc);
        assertEquals(-1, state.tape.cell(1));
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aSolvedLoopOfMoreStepsThanAreLeftRunsInCode(Contender contender) {
        for (String code : List.of("-[>++[-]<-]", "-[->+>[-]+<<]", "+[>-[>++[->+<]<-]<]")) {
            assertStaysInCode(contender, code, Dialect.BRAINFUCK.withCellBits(64));
        }
    }

    /** With these, each stretch of cold rows would meet the edge just before it came to an entry. */
    @ParameterizedTest
    @MethodSource("contenders")
    void aThreadThatKeepsMeetingAnEdgeComesToTheCode(Contender contender) {
        assertStaysInCode(contender, "+[<[-][->+<]<+]", Dialect.BRAINFORK);
        assertStaysInCode(contender, "+[[->+<][[>]>]++[->+<]<[[>]++]+]", Dialect.BRAINFORK);
        assertStaysInCode(contender, "+[>>+<<+]", Dialect.BFI.withTapeSize(2));
    }

    @ParameterizedTest
    @EnumSource(names = {"INTERPRETER", "INTERPRETER_WHERE_HOT"})
    void randomEndlessProgramsEndUpInCode(Contender contender) {
        SplittableRandom random = new SplittableRandom(21);
        for (int endless = 0; endless < PROGRAMS; ) {
            Dialect dialect = Dialect.BRAINFORK.withTapeSize(TAPE_SIZES[random.nextInt(TAPE_SIZES.length)])
                    .withCellOverflow(random.nextBoolean() ? CellOverflow.WRAP : CellOverflow.SATURATE)
                    .withCellBits(random.nextBoolean() ? 8 : 32)
                    .withTapeEdge(random.nextInt(3) == 0 ? TapeEdge.WRAP : TapeEdge.CLAMP);
            String code = randomCode(random.nextInt(4, 40), random);
            if (Reference.serial(code, dialect, new byte[0], 20_000, Long.MAX_VALUE).isEmpty()) {
                WarmRun run = runWarm(contender, code, dialect, 4);
                assertTrue(run.hasEnded() || run.staysInCode(4 * FUEL / 500), run + " for " + code + " in " + dialect);
                endless++;
            }
        }
    }

    @Test
    void hotCodeOfManyPiecesIsAllCompiledAndThenLeftAlone() {
        String flat = "+[>" + SUBTRACT.repeat(200) + "<]";
        String nested = "+[>" + ("+[-" + SUBTRACT.repeat(4)).repeat(50) + "]".repeat(50) + "<]";
        for (String code : List.of(flat, nested)) {
            Commands commands = Parser.parse(Source.of("test", code), Dialect.BRAINFUCK);
            AtomicLong visits = new AtomicLong();
            Tiers tiers = lazily(commands, visits);
            ThreadState state = warmUp(commands, tiers, 100);
            visits.set(0);
            long stepsBefore = state.stepsLeft;

            runSlices(commands, tiers, state, 10);

            assertFalse(tiers.inUse().mayNeedMore());
            for (int pc = 1; pc < commands.size(); pc += 4 * PIECE_ROWS) {
                assertTrue(hasEntryNear(pc, commands, tiers), "no code near command " + pc);
            }
            // An iteration takes more steps than the program has commands, and each piece serves it twice at most.
            long iterations = 10 + (stepsBefore - state.stepsLeft) / commands.size();
            assertTrue(visits.get() > 0 && visits.get() <= iterations * 2 * commands.rows() / PIECE_ROWS,
                    visits + " visits in " + iterations + " passes");
        }
    }

    @Test
    void aSliceThatEndsBetweenTwoPiecesGoesOnInTheSecond() {
        Commands commands = Parser.parse(Source.of("test", "+[" + ">+>-<<".repeat(1_000) + "]"), Dialect.BRAINFUCK);
        Tiers tiers = lazily(commands, new AtomicLong());
        ThreadState state = warmUp(commands, tiers, 20);
        TieredExecutor executor = new TieredExecutor(tiers);
        int cold = 0;

        for (int slice = 0; slice < 10_000; slice++) {
            state.fuel = 1;
            executor.run(state, budget);
            cold += tiers.inUse().entries().at(state.pc) == null ? 1 : 0;
        }

        // The way from the last piece round to the first is cold: one command in each iteration of some ten pieces.
        assertTrue(cold < 2_000, cold + " slices have ended in cold code");
    }

    private void assertStaysInCode(Contender contender, String code, Dialect dialect) {
        WarmRun run = runWarm(contender, code, dialect, 10);

        assertTrue(run.staysInCode(30), run + " for " + code + " in " + dialect);
    }

    private WarmRun runWarm(Contender contender, String code, Dialect dialect, int slices) {
        Commands commands = Parser.parse(Source.of("test", code), dialect);
        AtomicLong visits = new AtomicLong();
        Tiers tiers = contender.tiers(commands, Metering.STEPS, visits);
        ThreadState state = warmUp(commands, tiers, 10);
        visits.set(0);
        runSlices(commands, tiers, state, slices);
        return new WarmRun(visits.get(), state.pc, state.pc == commands.size());
    }

    private static String randomCode(int length, SplittableRandom random) {
        StringBuilder code = new StringBuilder();
        int depth = 0;
        while (code.length() < length) {
            String part = PARTS.get(random.nextInt(PARTS.size()));
            if (!part.equals("]") || depth > 0) {
                depth += part.equals("[") ? 1 : part.equals("]") ? -1 : 0;
                code.append(part);
            }
        }
        return code + "]".repeat(depth);
    }

    private static boolean hasEntryNear(int pc, Commands commands, Tiers tiers) {
        boolean found = false;
        for (int row = commands.rowOf(pc); row < Math.min(commands.rows(), commands.rowOf(pc) + PIECE_ROWS); row++) {
            found |= tiers.inUse().entries().has(row);
        }
        return found;
    }

    private static Tiers lazily(Commands commands, AtomicLong visits) {
        return new Tiers(commands, Metering.STEPS,
                new Backends(new Probe(new InterpreterBackend(), visits), null, null, false),
                new TieringPolicy(1, 0, PIECE_ROWS, TieringPolicy.LAZY.baseline(), new LongRuns(0, 0), Runnable::run));
    }

    private ThreadState warmUp(Commands commands, Tiers tiers, int slices) {
        ThreadState state = new ThreadState(commands.dialect());
        tiers.open(() -> { });
        runSlices(commands, tiers, state, slices);
        return state;
    }

    private void runSlices(Commands commands, Tiers tiers, ThreadState state, int slices) {
        TieredExecutor executor = new TieredExecutor(tiers);
        for (int i = 0; i < slices; i++) {
            state.fuel = FUEL;
            executor.run(state, budget);
        }
    }
}
