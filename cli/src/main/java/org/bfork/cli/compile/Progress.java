package org.bfork.cli.compile;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.process.StandardStream;

/** A line at the terminal that says what a long build is doing. Closing it wipes the line. */
final class Progress implements AutoCloseable {
    private static final Duration FIRST_DELAY = Duration.ofSeconds(1);
    private static final Duration INTERVAL = Duration.ofMillis(250);
    private static final String WIPE = "\r\033[K";
    /** A line that wrapped could not be wiped. */
    private static final String NO_WRAPPING = "\033[?7l";
    private static final String WRAPPING = "\033[?7h";

    private final long startNanos = System.nanoTime();
    private volatile String work = "writing";
    private volatile long lines;
    private boolean visible;
    private boolean closed;

    private Progress() {
    }

    static Progress start(boolean quiet) {
        Progress progress = new Progress();
        if (!quiet && StandardStream.ERROR.takesEscapes()) {
            Thread.ofPlatform().name("bfork-progress").daemon().start(progress::keepPainting);
        }
        return progress;
    }

    void count(long linesSoFar) {
        lines = linesSoFar;
    }

    /** The C is whole, and this compiler has it. */
    void handOver(String compiler) {
        work = TerminalText.escape(compiler) + " is compiling";
    }

    @Override
    public synchronized void close() {
        if (visible && !closed) {
            Messages.write(WIPE);
        }
        closed = true;
    }

    private void keepPainting() {
        try {
            Thread.sleep(FIRST_DELAY);
            while (paint()) {
                Thread.sleep(INTERVAL);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean paint() {
        if (!closed) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
            Messages.write(WIPE + NO_WRAPPING + String.format(Locale.ROOT,
                    "bfork: %s %,d lines of C, %d s (Ctrl-C to stop)", work, lines, seconds) + WRAPPING);
            visible = true;
        }
        return !closed;
    }
}
