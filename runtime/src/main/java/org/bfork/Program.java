package org.bfork;

import java.io.InputStream;
import java.io.OutputStream;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.run.InlineRun;
import org.bfork.run.Streams;
import org.bfork.run.Supervisor;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.tiers.CodeCache;

/**
 * A compiled program. It is safe to run many times and from many threads at once, and runs share what has been
 * compiled. Its machine code is freed once the program is unreachable.
 *
 * {@snippet :
 * Program program = Program.compile("++++++++[>++++++++<-]>+.");
 * program.run(System.in, System.out).orThrow();
 * }
 *
 * <p>A run flushes its streams and never closes them. It may read more input than the program uses. If it ends while
 * a stream blocks, the daemon thread that is in the stream ends when the stream returns. It is interrupted unless that
 * could close a channel.
 *
 * <p>A run on byte arrays begins on the calling thread, and takes threads of its own only if it forks, has something
 * for a listener, or runs long.
 */
public final class Program {
    private final Commands commands;
    private final CodeCache code;

    private Program(Commands commands) {
        this.commands = commands;
        this.code = new CodeCache(commands);
    }

    /**
     * {@return the program for this code in the default dialect}
     *
     * @throws SyntaxException if its brackets do not match
     */
    public static Program compile(String code) {
        return compile(code, Dialect.BRAINFORK);
    }

    /**
     * {@return the program for this code in a dialect}
     *
     * @throws SyntaxException if its brackets do not match
     */
    public static Program compile(String code, Dialect dialect) {
        return compile(Source.of("<string>", code), dialect);
    }

    /**
     * {@return the program for a source in a dialect}
     *
     * @throws SyntaxException if its brackets do not match
     */
    public static Program compile(Source source, Dialect dialect) {
        return new Program(Parser.parse(source, dialect));
    }

    /** {@return the source} */
    public Source source() {
        return commands.source();
    }

    /** {@return the dialect} */
    public Dialect dialect() {
        return commands.dialect();
    }

    /** {@return what came of a run on streams with the default options} */
    public Result run(InputStream in, OutputStream out) {
        return run(in, out, RunOptions.DEFAULT);
    }

    /**
     * {@return what came of a run on streams}
     *
     * @throws UnsupportedOperationException as {@link #start(InputStream, OutputStream, RunOptions)} does
     */
    public Result run(InputStream in, OutputStream out, RunOptions options) {
        return Supervisor.run(commands, executor(options), Streams.of(in, out), options);
    }

    /** {@return what came of a run on byte arrays with the default options} */
    public Result run(byte[] input) {
        return run(input, RunOptions.DEFAULT);
    }

    /**
     * {@return what came of a run on byte arrays}
     *
     * @throws UnsupportedOperationException as {@link #start(InputStream, OutputStream, RunOptions)} does
     */
    public Result run(byte[] input, RunOptions options) {
        return InlineRun.start(commands, executor(options), input, options, true).await();
    }

    /**
     * {@return a run on streams, which has started}
     *
     * @throws UnsupportedOperationException if the engine is {@link Engine#NATIVE} and cannot be had; it says why
     */
    public Run start(InputStream in, OutputStream out, RunOptions options) {
        return Supervisor.start(commands, executor(options), Streams.of(in, out), options, ThreadObserver.NONE);
    }

    /**
     * {@return a run that has started or, if it is small, ended} It collects {@link Result#output()}, which may take
     * half the memory limit.
     *
     * @throws UnsupportedOperationException as {@link #start(InputStream, OutputStream, RunOptions)} does
     */
    public Run start(byte[] input, RunOptions options) {
        return InlineRun.start(commands, executor(options), input, options, false);
    }

    private Executor executor(RunOptions options) {
        if (options.schedule() != Schedule.LOCKSTEP) {
            return code.executor(options.engine(), Metering.of(options));
        }
        Metering metering = Metering.ofLockstep(commands, options);
        try {
            return code.executor(options.engine(), metering);
        } catch (UnsupportedOperationException _) {
            // This schedule accepts every engine on every platform.
            return code.executor(Engine.INTERPRETER, metering);
        }
    }
}
