package org.bfork.inspect.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bfork.inspect.transcript.TerminalTest.text;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.inspect.debug.Debugger;
import org.bfork.model.Dialect;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptTest {
    private final Transcript transcript = new Transcript();

    @ParameterizedTest
    @ValueSource(strings = {"coins", "parent-child", "tree", "workers"})
    void anExampleIsShownAsTheOrderedScheduleWritesItAlsoAfterGoingBack(String name) throws IOException {
        String expected = Files.readString(Path.of("../examples", name + ".out")).strip().replace('\n', '/');
        Debugger debugger = start(Files.readString(Path.of("../examples", name + ".bf")), "");
        debugger.resume();
        assertEquals(expected, shown(debugger.output().transcript(), Order.THREADS));
        debugger.back(debugger.round() / 3);
        debugger.resume();
        assertEquals(expected, shown(debugger.output().transcript(), Order.THREADS));
    }

    @Test
    void aTypedLineIsEchoedWholeWhereItsFirstByteWasRead() {
        Debugger debugger = start(",.,.,.,.,.,", "ab\nc\n");
        debugger.resume();
        assertEquals("[0]/ab/[3]/c", text(debugger.output().transcript()
                .screen(Order.THREADS, _ -> false, position -> ("[" + position + "]\n").getBytes(UTF_8))));
    }

    @Test
    void aLineThatThreadsShareIsEchoedOnceBeforeTheirAnswers() {
        transcript.forked(1);
        transcript.read(1, 'a');
        transcript.read(2, 'b');
        write(1, "A");
        write(2, "B");
        assertEquals("ab/BA", text(transcript.screen(Order.THREADS, _ -> false, _ -> "ab\n".getBytes(UTF_8))));
    }

    @Test
    void linesAreWholeInEitherOrder() {
        write(1, "first\n");
        transcript.forked(1);
        write(1, "par");
        write(2, "chi");
        write(1, "ent\n");
        write(2, "ld\n");
        write(1, "last\n");
        assertEquals("first/child/parent/last", shown(transcript, Order.THREADS));
        assertEquals("first/parent/child/last", shown(transcript, Order.LINES));
    }

    @Test
    void aLineThatALiveThreadHasBegunStandsByItself() {
        write(1, "a");
        transcript.forked(1);
        write(1, "c");
        write(2, "b");
        assertEquals("ab/c", text(transcript.screen(Order.THREADS, _ -> true, _ -> new byte[0])));
        assertEquals("abc", shown(transcript, Order.THREADS));
    }

    @Test
    void charactersThatWereWrittenInTurnsAreWhole() {
        transcript.forked(1);
        for (byte value : "é".getBytes(UTF_8)) {
            transcript.wrote(1, value);
            transcript.wrote(2, value);
        }
        List<Screen.Span> spans = transcript.screen(Order.THREADS, _ -> false, _ -> new byte[0]).spans();
        assertEquals(List.of("é 2 [3]", "é 1 [2]"),
                spans.stream().limit(2).map(span -> span.text() + " " + span.thread() + " " + span.indexes()).toList());
    }

    @Test
    void threadsPastTheLimitFollowByNumber() {
        for (int i = 0; i <= ForkLog.MAX_THREADS; i++) {
            transcript.forked(1);
        }
        write(ForkLog.MAX_THREADS + 2, "d");
        write(ForkLog.MAX_THREADS + 1, "c");
        write(1, "b");
        write(ForkLog.MAX_THREADS, "a");
        assertEquals("abcd", shown(transcript, Order.THREADS));
    }

    @Test
    void aCopyGoesOnByItself() {
        write(1, "a");
        Transcript copy = new Transcript(transcript);
        write(1, "b".repeat(2 * Transcript.CAPACITY));
        copy.wrote(1, (byte) 'c');
        assertEquals("ac", shown(copy, Order.THREADS));
    }

    private void write(long thread, String text) {
        text.chars().forEach(value -> transcript.wrote(thread, (byte) value));
    }

    private static String shown(Transcript ended, Order order) {
        return text(ended.screen(order, _ -> false, _ -> new byte[0]));
    }

    private static Debugger start(String code, String input) {
        return new Debugger(Source.of("test", code), Dialect.BRAINFORK, RunOptions.DEFAULT,
                new ByteArrayInputStream(input.getBytes(UTF_8)), OutputStream.nullOutputStream());
    }
}
