package org.bfork.io;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.bfork.limits.OutputQuota;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.RunException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FunnelTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();

    @Test
    void anEventRunsAfterWhatWasSentBeforeItAndBeforeTheRest() throws InterruptedException {
        Funnel funnel = new Funnel(stream, OutputQuota.streamed(Limits.DEFAULT), 0, failure::complete);

        funnel.send(bytes("a"));
        funnel.send(() -> stream.write('b'));
        funnel.send(bytes("c"));

        assertTrue(funnel.close(PATIENCE));
        assertEquals("abc", stream.toString());
    }

    @Test
    void noPieceIsLeftWaitingForTheWriter() throws InterruptedException {
        Funnel funnel = new Funnel(stream, OutputQuota.streamed(Limits.DEFAULT), 0, failure::complete);

        for (int sent = 1; sent <= 500; sent++) {
            funnel.send(bytes("x"));
            while (stream.size() < sent) {
                Thread.yield();
            }
        }

        assertTrue(funnel.close(PATIENCE));
        assertEquals(500, stream.size());
    }

    @Test
    void theLimitCutsAPiece() {
        Funnel funnel =
                new Funnel(stream, OutputQuota.streamed(Limits.DEFAULT.withMaxOutput(4)), 0, failure::complete);

        funnel.send(bytes("abc"));
        funnel.send(bytes("def"));

        assertEquals(Ending.OUTPUT_LIMIT, ending());
        assertEquals("abcd", stream.toString());
    }

    @Test
    void aListenerThatThrowsFailsTheOutput() {
        Funnel funnel = new Funnel(stream, OutputQuota.streamed(Limits.DEFAULT), 0, failure::complete);

        funnel.send(bytes("kept"));
        funnel.send(() -> {
            throw new IllegalStateException();
        });

        assertEquals(Ending.OUTPUT_FAILED, ending());
        assertEquals("kept", stream.toString());
    }

    @Test
    void aFullFunnelHoldsItsSenderUntilItIsUnblockedAndDropsNothing() throws InterruptedException {
        Funnel funnel = new Funnel(stream, OutputQuota.streamed(Limits.DEFAULT), 0, failure::complete);
        CompletableFuture<Void> reader = new CompletableFuture<>();
        funnel.send(reader::join);

        Thread sender = Thread.startVirtualThread(() -> funnel.send(new byte[1 << 20]));
        await().until(() -> sender.getState() == Thread.State.WAITING);
        funnel.unblock();
        sender.join();
        reader.complete(null);

        assertTrue(funnel.close(PATIENCE));
        assertEquals(1 << 20, stream.size());
    }

    private Ending ending() {
        return assertInstanceOf(RunException.class, failure.join()).ending();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
