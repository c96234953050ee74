package org.bfork.cli.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.CompletableFuture;
import org.bfork.cli.process.StandardStream;
import org.bfork.model.Ending;
import org.bfork.model.Result;

/** Writes to standard error, in UTF-8 whatever the locale. Any thread may call it, and texts are never mixed. */
public final class Messages {
    /** As long as a run waits for the reader of its output. */
    private static final long WAIT_MILLIS = 2_000;
    /** The reader that the run has given up may be this stream's too. */
    private static final long WAIT_AFTER_LOSS_MILLIS = 400;

    private Messages() {
    }

    public static void print(Message message) {
        write(message.render(StandardStream.ERROR.hasColour()));
    }

    /** Writes text about a run. If that was told to end, a reader that has stalled does not keep the process alive. */
    public static void writeAfter(Result result, String text) {
        boolean lostOutput = result.undeliveredBytes() > 0;
        if (lostOutput || result.ending() == Ending.TIMEOUT || result.ending() == Ending.CANCELLED) {
            CompletableFuture.runAsync(() -> write(text), Thread.ofPlatform().name("bfork-message").daemon()::start)
                    .completeOnTimeout(null, lostOutput ? WAIT_AFTER_LOSS_MILLIS : WAIT_MILLIS, MILLISECONDS)
                    .join();
        } else {
            write(text);
        }
    }

    /** Writes text as it is: the caller escapes what came from the user, and ends the line. */
    public static void write(String text) {
        System.err.writeBytes(text.getBytes(UTF_8));
        System.err.flush();
    }
}
