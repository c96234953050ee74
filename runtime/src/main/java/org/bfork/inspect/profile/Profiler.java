package org.bfork.inspect.profile;

import java.io.InputStream;
import java.io.OutputStream;
import org.bfork.model.Dialect;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.run.Streams;
import org.bfork.run.Supervisor;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** A run that counts every command and follows its threads. Any thread may use it. */
public final class Profiler implements Run {
    private final Recording recording;
    private final Supervisor run;

    private Profiler(Commands commands, Streams streams, RunOptions options) {
        this.recording = new Recording(commands, options.engine());
        Follower first = new Follower(recording, recording.enterFirst());
        this.run = Supervisor.start(commands, recording.executor, streams, options.withStepCount(), first);
    }

    /**
     * Starts a run. In it {@code #} is a comment.
     *
     * @throws SyntaxException if the brackets do not match
     * @throws UnsupportedOperationException if the program is too large to profile
     */
    public static Profiler start(Source source, Dialect dialect, InputStream in, OutputStream out, RunOptions options) {
        Commands commands = Parser.parse(source, dialect.withDumps(false));
        if (Tallies.bytesAtMost(commands.size()) > Runtime.getRuntime().maxMemory() / 3) {
            throw new UnsupportedOperationException(
                    "the Java heap is too small to count " + commands.size() + " commands");
        }
        warmUp(options.schedule());
        return new Profiler(commands, Streams.of(in, out), options);
    }

    /** Else the first fork and the first write would load their classes, and fill the timeline of a short run. */
    private static void warmUp(Schedule schedule) {
        Commands sample = Parser.parse(Source.of("<warm-up>", "YYYYYY++[.-]"), Dialect.BRAINFORK);
        Streams nowhere = Streams.of(InputStream.nullInputStream(), OutputStream.nullOutputStream());
        new Profiler(sample, nowhere, RunOptions.DEFAULT.withSchedule(schedule)).await();
    }

    @Override
    public void cancel() {
        run.cancel();
    }

    @Override
    public Result await() {
        return run.await();
    }

    /** How many commands have run, a little behind the truth while the run lasts. */
    public long commandsSoFar() {
        return recording.commandsSoFar.sum();
    }

    public long threadsSoFar() {
        return recording.census.started();
    }

    /** Waits as {@link #await()} does, and returns what has run, however the run ended. */
    public Profile profile() {
        run.await();
        return recording.profile(run.numbersDepthFirst());
    }
}
