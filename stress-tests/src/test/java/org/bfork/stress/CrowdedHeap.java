package org.bfork.stress;

import static org.bfork.stress.Snippets.write;

import java.util.List;
import java.util.stream.IntStream;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;

/** A host whose runs together want more than its heap. Prints how each ended, and then the output of one more. */
final class CrowdedHeap {
    private CrowdedHeap() { }

    public static void main(String[] arguments) {
        Program greedy = Program.compile(Source.of("greedy", "+[" + ">".repeat(1000) + "+]"), Dialect.BRAINFUCK);
        List<Run> runs = IntStream.range(0, 6).mapToObj(_ -> greedy.start(new byte[0], RunOptions.DEFAULT)).toList();
        runs.forEach(run -> System.out.println(run.await().ending()));
        Program.compile(write("alive\n")).run(System.in, System.out).orThrow();
    }
}
