package org.bfork.stress;

import java.util.List;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.TapeImage;

/**
 * A host whose runs walk into each end of a tape of 2 GiB, with a base pointer that lies far beyond that end. It prints
 * the runs in which an engine differs from the stepper, and then how many it has compared.
 */
final class LongestTape {
    /** A little less than a tape holds. */
    private static final long CELLS = (1L << 28) - 10_000;
    private static final String FAR_BACK = "<".repeat(20_000);
    /** A walk, one that carries a cell along, a scan for a mark, and a walk with a loop whose passes are skipped. */
    private static final List<String> WALKS =
            List.of("+[>+]", "+[[->+<]>]", "+[->+]", "+[>++++>++++++<[->-[>]<<]>>>>+]");

    private LongestTape() { }

    public static void main(String[] arguments) {
        int compared = 0;
        for (String walk : WALKS) {
            compared += compare(FAR_BACK + walk, CELLS);
            compared += compare((FAR_BACK + walk).replace('<', 'x').replace('>', '<').replace('x', '>'), -CELLS);
        }
        System.out.println(compared + " compared");
    }

    private static int compare(String code, long pointer) {
        Program program = Program.compile(code, Dialect.BRAINFUCK.withCellBits(64));
        RunOptions options = RunOptions.DEFAULT.withStartTape(TapeImage.of().withPointer(pointer))
                .withLimits(Limits.DEFAULT.withMaxMemory(1L << 31));
        String expected = verdict(program, options.withSchedule(Schedule.LOCKSTEP));
        StressTest.EVERY_ENGINE.forEach(engine -> {
            String actual = verdict(program, options.withEngine(engine));
            if (!actual.equals(expected) || !actual.contains("a tape holds at most 2 GiB")) {
                System.out.println(code.substring(FAR_BACK.length()) + " on " + engine + ": " + actual + ", not "
                        + expected);
            }
        });
        return StressTest.EVERY_ENGINE.size();
    }

    private static String verdict(Program program, RunOptions options) {
        Result result = program.run(new byte[0], options);
        return result + " at " + result.failure().orElseThrow().position();
    }
}
