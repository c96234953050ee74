package org.bfork.judge;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.bfork.model.Limits;
import org.bfork.model.Source;

/** The judge's command line: prints a verdict for each submission. */
public final class Main {
    private static final Limits LIMITS = Limits.DEFAULT
            .withMaxSteps(1_000_000_000)
            // Only for a machine that is overloaded. The steps run out long before.
            .withTimeout(Duration.ofMinutes(1))
            .withMaxThreads(1_000)
            .withMaxMemory(16 << 20)
            .withMaxOutput(64 << 10);
    /** A run's limits do not cover compiling, whose cost follows the size of the source. */
    private static final int MAX_SOURCE_BYTES = 1 << 20;

    private Main() {
    }

    /** Takes the input's file, the answer's file, and the submissions' files. */
    public static void main(String[] args) {
        if (args.length < 3) {
            System.err.println("usage: judge INPUT ANSWER SUBMISSION...");
            System.exit(2);
        }
        try {
            Judge judge = new Judge(Files.readAllBytes(Path.of(args[0])), Files.readAllBytes(Path.of(args[1])), LIMITS);
            List<Source> submissions = new ArrayList<>();
            for (String file : List.of(args).subList(2, args.length)) {
                submissions.add(read(Path.of(file)));
            }
            List<Verdict> verdicts = judge.judgeAll(submissions);
            for (int i = 0; i < verdicts.size(); i++) {
                System.out.println(verdicts.get(i).describe(submissions.get(i).name()));
            }
        } catch (IOException e) {
            System.err.println("judge: " + e);
            System.exit(1);
        }
    }

    private static Source read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_SOURCE_BYTES + 1);
            if (bytes.length > MAX_SOURCE_BYTES) {
                throw new IOException(file + " has more than " + MAX_SOURCE_BYTES + " bytes");
            }
            // A file's name is untrusted too, and is about to reach a terminal.
            String name = String.valueOf(file.getFileName()).replaceAll("\\p{Cc}", "?");
            return Source.read(name, new ByteArrayInputStream(bytes));
        }
    }
}
