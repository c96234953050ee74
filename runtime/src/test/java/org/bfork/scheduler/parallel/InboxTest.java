package org.bfork.scheduler.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.bfork.format.InputBuffer;
import org.bfork.io.SharedInput;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.scheduler.ThreadObserver;
import org.junit.jupiter.api.Test;

class InboxTest {
    private static final int READERS = 100;

    @Test
    void closingTheInputReleasesAllReadersWithoutAWorkerForEach() throws IOException {
        try (PipedOutputStream silent = new PipedOutputStream()) {
            SharedInput input = new SharedInput(
                    new InputBuffer(Dialect.BRAINFORK), new PipedInputStream(silent), () -> { }, _ -> { });
            AtomicInteger announced = new AtomicInteger();
            Inbox inbox = new Inbox(input, announced::incrementAndGet);
            for (int i = 1; i <= READERS; i++) {
                inbox.addReader(new ParallelThread(new ThreadState(Dialect.BRAINFORK), ThreadObserver.NONE, i));
            }

            input.close();

            assertEquals(0, announced.get());
            assertEquals(READERS, Stream.generate(inbox::poll).takeWhile(Objects::nonNull).count());
        }
    }
}
