package org.bfork.inspect.outline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Stepper;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointerAnalysisTest {
    /** A {@code /} ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            >>/>/comment/<                   | 2 3 ? 2
            ,[->/>+<</]>                     | 1 0 1
            <</>                             | 0 1
            >/,[>]/>                         | 1 ? ?
            >/,[>/+]/>                       | 1 ? ? ?
            [>/>]/>                          | ? 0 1
            >Y/>                             | 1&2 2&3
            >Y[-/<]/>                        | 2 1 2
            +++[->Y[-<<[-]>]</]>             | 0 1
            +Y[-<]/>                         | 0 1
            >+Y[-<]/>                        | ? ?
            YY/>                             | ? ?
            ,>+<[>-]>[-<+>>]<</>             | 0 1
            >/+[>/>                          | 1 ? ?
            """)
    void knowsThePointerWhereItIsCertain(String code, String expected) {
        assertEquals(expected, String.join(" ", cells(code.replace('/', '\n'), Dialect.BRAINFORK)));
    }

    @Test
    void followsTheRuleForEdges() {
        Dialect small = Dialect.BRAINFORK.withTapeSize(4);
        assertEquals(List.of("-2", "5"), cells("<<\n>>>>>>>", small.withTapeEdge(TapeEdge.GROW)));
        assertEquals(List.of("2", "1"), cells("<<\n>>>>>>>", small.withTapeEdge(TapeEdge.WRAP)));
        assertEquals(List.of("0", "3"), cells("<<\n>>>>>>>", small));
        assertEquals(List.of("1", "?"), cells(">\n<<", small.withTapeEdge(TapeEdge.ERROR)));
    }

    @Test
    void endsWhereLenienceEndsTheProgram() {
        assertEquals(List.of("1", "2", "?"), cells(">\n>]>\n>", Dialect.VTASHKOV_BF));
        assertEquals(List.of("1", "0", "?"), cells(",[>\n<-\nend", Dialect.VTASHKOV_BF));
    }

    @Test
    void getsThroughADeepNest() {
        assertEquals(List.of("500", "1"), cells(",[>".repeat(500) + "\n" + "<-]".repeat(500) + ">", Dialect.BRAINFORK));
        assertEquals(List.of("0", "1"), cells(",[".repeat(100_000) + "\n" + "]".repeat(100_000) + ">", Dialect.BFI));
    }

    @Test
    void agreesWithEveryThreadOfARun() {
        long claims = 0;
        for (int seed = 0; seed < Effort.either(1_500, 30_000); seed++) {
            claims += claimsThatHold(RandomPrograms.generate(seed, seed % 2 * 15), new Random(seed));
        }
        assertTrue(claims > 100_000, "only " + claims + " claims were tested");
    }

    /** Runs the start of a program on the stepper, with made-up input, and looks at each thread after each command. */
    private static long claimsThatHold(RandomPrograms.Case sample, Random input) {
        Commands commands = Parser.parse(Source.of("test", sample.code()), sample.dialect());
        BitSet wanted = new BitSet();
        IntStream.range(0, commands.size()).filter(_ -> input.nextInt(3) == 0).forEach(wanted::set);
        PointerAnalysis analysis = new PointerAnalysis(commands, wanted);
        Stepper stepper = new Stepper(commands);
        Ledger memory = new Ledger(new Capacity(0, 1 << 24, false));
        record Live(ThreadState state, boolean isChild, int bornAt) { }
        Deque<Live> threads = new ArrayDeque<>(List.of(new Live(new ThreadState(sample.dialect()), false, -1)));
        long claims = 0;
        for (int step = 0; step < 3_000 && !threads.isEmpty(); step++) {
            Live thread = threads.remove();
            ThreadState state = thread.state();
            int pc = state.pc;
            if (commands.at(pc) == Command.INPUT) {
                state.tape.set(input.nextInt(3) == 0 ? 0 : input.nextInt(5) - 1);
                state.pc++;
            } else if (commands.at(pc) == Command.OUTPUT) {
                state.pc++;
            } else if (commands.at(pc) == Command.FORK && thread.bornAt() != pc) {
                threads.add(new Live(state.fork(), true, pc));
                thread = new Live(state, false, -1);
            } else if (stepper.step(state, memory) != null) {
                continue;
            }
            // A ] jumps back to its [, and only that goes past the loop.
            Optional<Pointer> claim =
                    commands.at(pc) == Command.CLOSE ? Optional.empty() : analysis.after(state.pc - 1);
            if (claim.isPresent()) {
                claims++;
                assertEquals(switch (claim.get()) {
                    case Pointer.At(long cell) -> cell;
                    case Pointer.Forked(long parent, long child) -> thread.isChild() ? child : parent;
                }, state.tape.pointer(), () -> "before command " + state.pc + " of " + sample);
            }
            threads.add(new Live(state, thread.isChild(), -1));
        }
        return claims;
    }

    private static List<String> cells(String code, Dialect dialect) {
        Outline outline = new Outline(Source.of("test", code), dialect);
        return Pattern.compile(".+").matcher(code).results()
                .map(line -> outline.pointerAfter(new Outline.Span(line.start(), line.end())))
                .map(found -> found.map(pointer -> switch (pointer) {
                    case Pointer.At(long cell) -> Long.toString(cell);
                    case Pointer.Forked(long parent, long child) -> parent + "&" + child;
                }).orElse("?")).toList();
    }
}
