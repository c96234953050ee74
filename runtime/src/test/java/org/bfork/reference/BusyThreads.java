package org.bfork.reference;

import java.util.SplittableRandom;
import org.bfork.model.Limits;

/** Seeded programs in which several threads compute for hundreds of steps between the things that others notice. */
public final class BusyThreads {
    private static final int PARTS = 4;

    private BusyThreads() { }

    /** Its forks lie outside loops, and its dialect is that of a random program. Many do not end. */
    public static RandomPrograms.Case generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomPrograms.Case rules = RandomPrograms.generate(seed, 0);
        StringBuilder code = new StringBuilder(">");
        for (int i = 0; i < PARTS; i++) {
            code.append(fork(random)).append(work(random));
            if (random.nextInt(3) == 0) {
                code.append(RandomPrograms.generate(random.nextLong(), random.nextInt(4) == 0 ? 5 : 0).code());
            }
        }
        // On a tape of a few cells, most would never get past their first loop.
        long cells = rules.dialect().tapeSize() < 13 && seed % 4 > 0 ? 200 : rules.dialect().tapeSize();
        return new RandomPrograms.Case(code.toString(), rules.dialect().withTapeSize(cells), rules.input());
    }

    /** Limits of which one is likely to be met, or none. */
    public static Limits limits(long seed, long mostSteps) {
        SplittableRandom random = new SplittableRandom(~seed);
        Limits limits = Limits.DEFAULT.withMaxThreads(40).withMaxSteps(mostSteps);
        return switch (random.nextInt(8)) {
            case 0 -> limits.withMaxThreads(2 + random.nextInt(10));
            case 1, 2 -> limits.withMaxMemory(1_500 + random.nextInt(12_000));
            case 3 -> limits.withMaxOutput(random.nextInt(30));
            case 4 -> limits.withMaxSteps(random.nextLong(mostSteps));
            default -> limits;
        };
    }

    /** The child often falls out of step with its parent. */
    private static String fork(SplittableRandom random) {
        return switch (random.nextInt(5)) {
            case 0 -> "Y";
            case 1 -> "";
            default -> "Y[-" + work(random) + "[-]]";
        };
    }

    private static String work(SplittableRandom random) {
        String inner = switch (random.nextInt(7)) {
            case 0 -> ">+<";
            case 1 -> ">[-]++[>+<-]<";
            case 2 -> ">>+<-<";
            case 3 -> ">[-]+>[-]+>[-]<<[>]<[-]<<";
            default -> "";
        };
        String afterRound = switch (random.nextInt(8)) {
            case 0 -> ">.<";
            case 1 -> ">>,.<<";
            // The window grows over cells that stay 0, which count for the memory limit until the next fork.
            case 2 -> ">".repeat(30 + random.nextInt(90)).transform(far -> far + far.replace('>', '<'));
            default -> "";
        };
        return "[-]" + "+".repeat(2 + random.nextInt(9)) + "[>[-]" + "+".repeat(3 + random.nextInt(20)) + "[" + inner
                + "-]" + afterRound + "<-]" + (random.nextBoolean() ? ">>.<<" : "");
    }
}
