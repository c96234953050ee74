package org.bfork.cli.process;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.time.Duration;

/**
 * Ends a command in good order on Ctrl-C, SIGTERM or SIGHUP. The JVM answers these by running its shutdown hooks, and
 * then exits with 128 plus the signal's number. SIGQUIT ends the process at once.
 */
public final class Signals {
    private static final int SIGQUIT = 3;
    private static final MemorySegment SIG_DFL = MemorySegment.NULL;
    /** A short run is over by then, and never pays for starting the linker. */
    private static final Duration QUIT_DELAY = Duration.ofMillis(400);

    private Signals() {
    }

    /**
     * Has SIGQUIT end the process, from a moment after this call. The JVM keeps that signal for its thread dumps, and
     * only the C library can take it back.
     */
    public static void endOnQuit() {
        if (!Windows.isHost()) {
            Thread.ofPlatform().name("bfork-quit").daemon().start(Signals::restoreQuit);
        }
    }

    @SuppressWarnings("restricted")
    private static void restoreQuit() {
        try {
            Thread.sleep(QUIT_DELAY);
            Linker linker = Linker.nativeLinker();
            linker.downcallHandle(linker.defaultLookup().findOrThrow("signal"),
                    FunctionDescriptor.ofVoid(JAVA_INT, ADDRESS)).invokeExact(SIGQUIT, SIG_DFL);
        } catch (Throwable _) {
            // With no linker or no memory for one, the JVM keeps the signal. That is no reason to stop a run.
        }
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
