package org.bfork.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.bfork.Program;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Note;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;

/** Runs examples in the default dialect. Strings hold one character per byte. */
final class Runs {
    private static final Limits NO_HANG = Limits.DEFAULT.withTimeout(Duration.ofMinutes(2));

    private Runs() {
    }

    static String read(String file) throws IOException {
        return Files.readString(Path.of(file), ISO_8859_1);
    }

    private static void assumeMachineCode() {
        assumeTrue(System.getProperty("os.name").equals("Linux") && System.getProperty("os.arch").equals("amd64"));
    }

    /** The output of a run that must complete without a note. */
    static String output(String code, String input, Engine engine, Schedule schedule) {
        if (engine == Engine.NATIVE) {
            assumeMachineCode();
        }
        List<Note> notes = new CopyOnWriteArrayList<>();
        RunOptions options = RunOptions.DEFAULT.withEngine(engine).withSchedule(schedule).withLimits(NO_HANG)
                .withNotes(EnumSet.allOf(Note.Kind.class), notes::add);
        byte[] output = Program.compile(code).run(input.getBytes(ISO_8859_1), options).orThrow().output();
        assertEquals(List.of(), notes);
        return new String(output, ISO_8859_1);
    }

    /** Checks as much of the order as the schedule keeps. */
    static void assertOutput(String ordered, String actual, Schedule schedule) {
        assertEquals(comparable(ordered, schedule), comparable(actual, schedule));
    }

    private static List<?> comparable(String output, Schedule schedule) {
        return switch (schedule) {
            case ORDERED -> List.of(output);
            case PARALLEL -> Stream.of(output.split("(?<=\n)")).sorted().toList();
            case LOCKSTEP -> output.chars().sorted().boxed().toList();
        };
    }
}
