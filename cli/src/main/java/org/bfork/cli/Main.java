package org.bfork.cli;

import java.util.List;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.HeapSweeper;
import org.bfork.cli.process.NativeText;
import org.bfork.cli.process.Signals;

/** The entry point: hands the arguments to one tool, and turns whatever comes back into an exit status. */
public final class Main {
    private static final String PARALLELISM = "jdk.virtualThreadScheduler.parallelism";

    private Main() {
    }

    public static void main(String[] arguments) {
        fitParallelismToPool();
        exit(run(NativeText.restore(arguments)));
    }

    /** Does what the arguments ask for, and returns the exit status. */
    public static int run(String... arguments) {
        Thread.setDefaultUncaughtExceptionHandler((_, thrown) -> exit(report(thrown)));
        // Picocli would otherwise search the jar for Groovy, and load java.sql and java.time for unused converters.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.*");
        HeapSweeper.start();
        Signals.endOnQuit();
        try {
            return Dispatch.run(List.of(arguments));
        } catch (RuntimeException | Error thrown) {
            return report(thrown);
        }
    }

    /** The start script caps the carrier threads to fit a limit, and the scheduler must count on no more than that. */
    private static void fitParallelismToPool() {
        Integer cap = Integer.getInteger("jdk.virtualThreadScheduler.maxPoolSize");
        if (cap != null && cap < Integer.getInteger(PARALLELISM, Runtime.getRuntime().availableProcessors())) {
            System.setProperty(PARALLELISM, cap.toString());
        }
    }

    private static int report(Throwable thrown) {
        Throwable root = thrown;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        ExitException exit = switch (root) {
            case ExitException expected -> expected;
            case OutOfMemoryError _ -> new ExitException(ExitStatus.LIMIT,
                    Message.error("out of memory: Java may use " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB")
                            .withHint(Failures.howToGetHeap()));
            default -> new ExitException(ExitStatus.FAILED, Message.error("a bug in bfork: " + root));
        };
        Messages.print(exit.report());
        return exit.status();
    }

    /** Halts, because the hooks are only for signals, and {@link System#exit} would first load a logger. */
    public static void exit(int status) {
        System.out.flush();
        if (!Signals.isExiting()) {
            Runtime.getRuntime().halt(status);
        }
    }
}
