package org.bfork.cli.profile;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.bfork.inspect.profile.Profiler;
import org.bfork.model.Dialect;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;

/** Makes reports without a process, under the ordered schedule unless another is given. */
final class Pages {
    private Pages() { }

    static String of(String code) {
        return of(Source.of("test.bf", code), Dialect.BRAINFORK, "");
    }

    /** The input has a character for each byte. */
    static String of(Source source, Dialect dialect, String input) {
        return of(source, dialect, input, Schedule.ORDERED);
    }

    static String of(String code, Schedule schedule) {
        return of(Source.of("test.bf", code), Dialect.BRAINFORK, "", schedule);
    }

    private static String of(Source source, Dialect dialect, String input, Schedule schedule) {
        Profiler run = Profiler.start(source, dialect,
                new ByteArrayInputStream(input.getBytes(StandardCharsets.ISO_8859_1)), OutputStream.nullOutputStream(),
                RunOptions.DEFAULT.withSchedule(schedule));
        return new Report(run.profile(), run.await(), schedule).render();
    }

    /** Two megabytes on one line, with the only hot loop in the middle, at column 1,000,007. */
    static String ofHugeSource() {
        String cold = "+[-]".repeat(250_000);
        return of(cold + "++++++[>++++++[-]<-]" + cold);
    }
}
