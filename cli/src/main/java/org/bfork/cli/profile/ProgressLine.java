package org.bfork.cli.profile;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.Cursor;
import org.bfork.cli.process.StandardStream;
import org.bfork.inspect.profile.Profiler;

/**
 * Shows at a terminal how far a long run has come. The line stands below the cursor, and is wiped before anything
 * else is written, so the program's output looks as it does in a plain run.
 */
final class ProgressLine {
    private static final Duration FIRST_DELAY = Duration.ofSeconds(1);
    private static final Duration INTERVAL = Duration.ofMillis(200);
    private static final String WIPE = "\033[J";
    /** Scrolls if there is no line below, saves the cursor, moves down, and turns wrapping off. */
    private static final String GO_BELOW = "\033D\033M\0337\033D\r\033[?7l";
    private static final String COME_BACK = "\033[?7h\0338";

    private final boolean enabled = StandardStream.ERROR.takesEscapes();
    private final boolean sharesScreen = enabled && StandardStream.OUTPUT.isTerminal();
    private final ReentrantLock screen = new ReentrantLock();
    private final Cursor cursor = new Cursor();
    /** What is to be shown, or empty. */
    private String status = "";
    private int width;
    private boolean visible;
    private volatile boolean ended;

    /** The stream through which the program is to write to standard output. */
    OutputStream standardOutput() {
        OutputStream out = cursor.standardOutput();
        return !sharesScreen ? out : new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                screen.lock();
                try {
                    wipe();
                    out.write(bytes, offset, length);
                    show();
                } finally {
                    screen.unlock();
                }
            }
        };
    }

    void print(Message message) {
        screen.lock();
        try {
            makeWay();
            Messages.print(message);
        } finally {
            screen.unlock();
        }
    }

    /** Shows the progress until the run ends, and leaves the cursor at the start of a clean line. */
    void follow(Profiler run) {
        if (enabled) {
            Thread.ofPlatform().name("bfork-progress").daemon().start(() -> paint(run));
        }
        run.await();
        ended = true;
        try {
            // A write to a stalled terminal may hold the lock for ever, and the report is still due.
            if (screen.tryLock(FIRST_DELAY.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    makeWay();
                } finally {
                    screen.unlock();
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void paint(Profiler run) {
        long startNanos = System.nanoTime();
        try {
            Thread.sleep(FIRST_DELAY);
            int columns = Cursor.terminalWidth();
            while (!ended) {
                long before = run.commandsSoFar();
                Thread.sleep(INTERVAL);
                screen.lock();
                try {
                    wipe();
                    width = columns;
                    // A run that stands still waits for input, which is typed here.
                    status = run.commandsSoFar() > before ? describe(run, System.nanoTime() - startNanos) : "";
                    show();
                } finally {
                    screen.unlock();
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private static String describe(Profiler run, long nanos) {
        return "profiling: " + Figures.of(run.commandsSoFar(), "command") + ", "
                + Figures.of(run.threadsSoFar(), "thread") + ", " + TimeUnit.NANOSECONDS.toSeconds(nanos)
                + " s (Ctrl-C to stop)";
    }

    private void show() {
        if (!ended && !status.isEmpty() && cursor.canLeave(width)) {
            Messages.write(GO_BELOW + status + COME_BACK);
            visible = true;
        }
    }

    private void makeWay() {
        wipe();
        Messages.write(cursor.lineBreak());
    }

    private void wipe() {
        if (visible) {
            Messages.write(WIPE);
            visible = false;
        }
    }
}
