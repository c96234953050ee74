package org.bfork.cli.tool;

/**
 * Ends a command in good order on Ctrl-C, SIGTERM or SIGHUP. The JVM answers these by running its shutdown hooks, and
 * then exits with 128 plus the signal's number.
 */
public final class Signals {
    private Signals() {
    }

    /**
     * The main thread: from now on a signal calls {@code cancel}, such as {@code run::cancel}, and the process lives on
     * until the tool has returned, so that it can write what is due.
     */
    public static void cancelOnSignal(Runnable cancel) {
        Thread main = Thread.currentThread();
        Thread hook = new Thread(() -> {
            cancel.run();
            try {
                main.join();
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
            }
        }, "bfork-signal");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The signal has come already.
            cancel.run();
        }
    }

    /** Whether a signal has come, so that the JVM is about to exit with a status of its own. */
    public static boolean isExiting() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException _) {
            return true;
        }
    }
}
