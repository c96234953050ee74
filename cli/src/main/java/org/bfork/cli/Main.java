package org.bfork.cli;

import java.util.List;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.Form;
import org.bfork.cli.process.HeapSweeper;
import org.bfork.cli.process.NativeText;
import org.bfork.cli.process.Signals;

/** The JVM form's entry point: hands the arguments to one tool, and turns whatever comes back into an exit status. */
public final class Main {
    private static final String PARALLELISM = "jdk.virtualThreadScheduler.parallelism";

    private Main() {
    }

    public static void main(String[] arguments) {
        HeapSweeper.start();
        Signals.endOnQuit();
        exit(run(NativeText.restore(arguments)));
    }

    /**
     * Does what the arguments ask for, and returns the exit status.
     *
     * @throws Form.JvmNeeded in the executable, for what it cannot do
     */
    public static int run(String... arguments) {
        fitParallelismToPool();
        Thread.setDefaultUncaughtExceptionHandler((_, thrown) -> exit(report(thrown)));
        try {
            return Dispatch.run(List.of(arguments));
        } catch (Form.JvmNeeded needed) {
            throw needed;
        } catch (RuntimeException | Error thrown) {
            return report(thrown);
        }
    }

    /** The carrier threads are capped to fit a ulimit, and the scheduler must count on no more than that. */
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
            default -> new ExitException(ExitStatus.FAILED, Failures.reportBug(thrown, root));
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
