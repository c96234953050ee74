package org.bfork.inspect.debug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.List;
import org.bfork.inspect.transcript.Order;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetypingTest {
    /** Two threads read, and work for long enough between their reads to leave checkpoints. */
    private static final String CODE = "Y>" + ",.>-[>-[-]<-]<".repeat(2);

    /** In these, a slash is a newline. */
    @ParameterizedTest
    @CsvSource({
        "DECIMAL, '', 1x/, 1/2/3/4/", "DECIMAL, '', 1x/, \uFEFF1 2 3 4/", "DECIMAL, 1/, 300/, 2/3/4/",
        "DECIMAL, '1 2 3 ', 4x/, 4/", "UTF8, ab, \u20ac, c/",
    })
    void theRunIsAsIfTheRejectedWordHadNeverBeenTyped(Format format, String before, String rejected, String after) {
        Debugger clean = start(format, before + after);
        clean.resume();
        Debugger retyped = start(format, before + rejected + after);

        assertInstanceOf(Halt.Failed.class, retyped.resume());
        assertTrue(retyped.forgetRejectedInput());
        assertFalse(retyped.forgetRejectedInput());
        retyped.resume();
        assertEquals(picture(clean), picture(retyped));
        for (long round = clean.round(); round > 0; round /= 2) {
            clean.toRound(round / 2);
            retyped.toRound(round / 2);
            assertEquals(picture(clean), picture(retyped));
        }
        clean.resume();
        retyped.resume();
        assertEquals(picture(clean), picture(retyped));
    }

    private static Debugger start(Format format, String input) {
        return new Debugger(Source.of("p", CODE), Dialect.BRAINFUCK.withForks(true).withInputFormat(format),
                RunOptions.DEFAULT, new ByteArrayInputStream(input.replace('/', '\n').getBytes(UTF_8)),
                OutputStream.nullOutputStream());
    }

    /** Each line of input is echoed as its position. */
    private static List<Object> picture(Debugger debugger) {
        return List.of(debugger.round(), debugger.inputRead(), debugger.output().transcript()
                .screen(Order.THREADS, _ -> false, position -> (position + "\n").getBytes(UTF_8)));
    }
}
