package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.FREE;
import static org.bfork.stress.Snippets.SPIN;
import static org.bfork.stress.Snippets.at;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.repeat;
import static org.bfork.stress.Snippets.tree;
import static org.bfork.stress.Snippets.write;
import static org.bfork.stress.Snippets.writeName;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bfork.model.Limits;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the funnel and the shared input guarantee while many threads use them at once. */
class ContentionTest extends StressTest {
    private static final int LONGEST_PIECE = 64 * 1024;

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void everyLineOfEveryThreadComesOnceWholeAndInItsOrder(RunOptions options) {
        int depth = 11;
        StringBuilder code = new StringBuilder(tree(depth));
        List<String> letters = List.of("a", "b", "c", "d", "e");
        letters.forEach(letter -> code.append(repeat(20, writeName(depth))).append(write(letter + "\n")));

        Map<String, List<String>> actual = output(code.toString(), "", options).lines()
                .collect(Collectors.groupingBy(line -> line.substring(0, depth)));

        assertEquals(Set.copyOf(names(depth)), actual.keySet());
        actual.forEach((name, lines) ->
                assertEquals(letters.stream().map(letter -> name.repeat(20) + letter).toList(), lines));
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void linesThatTakeManySlicesAreNotMixed(RunOptions options) {
        int copies = 13_000;
        String line = repeat(copies, writeName(5)) + write("\n");

        List<String> lines = output(tree(5) + line.repeat(6), "", options).lines().sorted().toList();

        List<String> expected = names(5).stream().map(name -> name.repeat(copies))
                .flatMap(text -> Collections.nCopies(6, text).stream()).sorted().toList();
        assertTrue(expected.equals(lines), "a line was mixed, lost or doubled");
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void outputWithoutLineEndsGoesInPiecesOf64KiB(RunOptions options) {
        Keyboard keyboard = new Keyboard();
        Reader reader = Reader.eager();
        // A thread that waits for input keeps the last writer from being alone, and so from flushing early.
        String writers = tree(2) + repeat(4L * LONGEST_PIECE, writeName(2));
        start(fork(ECHO, writers), keyboard, reader, options);

        eventually("all is written", () -> reader.text().length() == 32 * LONGEST_PIECE);

        Map<String, Long> pieces = IntStream.range(0, 32)
                .mapToObj(i -> reader.text().substring(i * LONGEST_PIECE, (i + 1) * LONGEST_PIECE))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        for (String name : names(2)) {
            assertEquals(8, pieces.get(name.repeat(LONGEST_PIECE / 2)));
        }
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void whatAParentWroteComesBeforeItsChildren(RunOptions options) {
        int depth = 13;
        StringBuilder code = new StringBuilder();
        for (int level = 0; level < depth; level++) {
            // No newline: the Y alone must end the piece.
            code.append(writeName(level)).append(write(";"))
                    .append(at(FREE + level, "+".repeat('0'))).append(fork(at(FREE + level, "+")));
        }

        List<String> nodes = List.of(output(code + writeName(depth) + write(";"), "", options).split(";"));

        Set<String> seen = new HashSet<>();
        for (String node : nodes) {
            assertTrue(node.isEmpty() || seen.contains(node.substring(0, node.length() - 1)), node + " came early");
            assertTrue(seen.add(node), node + " came twice");
        }
        assertEquals((2 << depth) - 1, seen.size());
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void orderedOutputIsSerialThoughLittleCanBeHeld(RunOptions options) {
        Reader reader = Reader.eager();
        String code = tree(10) + repeat(200, writeName(10) + write("\n"));

        start(code, new Keyboard(), reader, options.withLimits(Limits.DEFAULT.withMaxMemory(400_000)))
                .await().orThrow();

        String expected = names(10).stream().map(name -> (name + "\n").repeat(200)).collect(Collectors.joining());
        assertTrue(expected.equals(reader.text()), "the output differs from the serial run's");
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void eachInputByteGoesToExactlyOneThread(RunOptions options) {
        String input = new Random(1).ints(256 * 600, 1, 8).mapToObj(Character::toString).collect(Collectors.joining());

        String output = output(tree(8) + repeat(600, ECHO), input, options);

        assertArrayEquals(input.chars().sorted().toArray(), output.chars().sorted().toArray());
        assertTrue(options.schedule() == Schedule.PARALLEL || input.equals(output), "the input was read out of turn");
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void keysThatComeOneByOneReachThreadsThatWait(RunOptions options) {
        Keyboard keyboard = new Keyboard();
        Reader reader = Reader.eager();
        Run run = start(tree(6) + ECHO + ECHO, keyboard, reader, options);

        keyboard.type("ab".repeat(64));
        run.await().orThrow();

        assertArrayEquals("ab".repeat(64).chars().sorted().toArray(), reader.text().chars().sorted().toArray());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aPromptIsOutBeforeTheInputIsRead(RunOptions options) {
        Reader reader = Reader.eager();
        List<String> screens = new CopyOnWriteArrayList<>();
        InputStream user = new InputStream() {
            @Override
            public int read() {
                screens.add(reader.text());
                return -1;
            }
        };

        start(write("name? ") + ",", user, reader, options).await().orThrow();

        assertEquals(List.of("name? "), screens);
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aThreadThatIsAloneNeedsNoNewlineToBeHeard(RunOptions options) {
        Reader reader = Reader.eager();

        start(fork(write("busy") + SPIN), new Keyboard(), reader, options);

        eventually("the bytes are out", () -> reader.text().equals("busy"));
    }
}
