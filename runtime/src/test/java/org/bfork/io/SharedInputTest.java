package org.bfork.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.bfork.format.InputBuffer;
import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.format.ReadResult.Value;
import org.bfork.machine.Bytes;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedInputTest {
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();

    @Test
    void bytesAreUnsignedAndTheEndLasts() {
        SharedInput input = input(0, 255);

        assertEquals(Nothing.NOT_YET, input.poll());
        assertEquals(List.of(new Value(0), new Value(255), Nothing.END, Nothing.END),
                List.of(input.take(), input.take(), input.take(), input.poll()));
    }

    @Test
    void whatABorrowerLeavesGoesToTheNextReader() {
        SharedInput input = input(1, 2, 3);
        Bytes loan = new Bytes();

        assertEquals(new Value(1), input.take());
        input.lend(loan);
        assertEquals(2, loan.take(CellWidth.BYTE));
        input.takeBack(loan);

        assertFalse(loan.hasRemaining());
        assertEquals(new Value(3), input.take());
    }

    @Test
    void aRunThatHasEndedStartsNoRead() throws InterruptedException {
        ByteArrayInputStream stream = new ByteArrayInputStream(new byte[] {7}) {
            @Override
            public synchronized int available() {
                return 0;
            }
        };
        CompletableFuture<Thread> reader = new CompletableFuture<>();
        CompletableFuture<Void> promptIsOut = new CompletableFuture<>();
        SharedInput input = new SharedInput(new InputBuffer(Dialect.BRAINFORK), stream, () -> {
            reader.complete(Thread.currentThread());
            promptIsOut.join();
        }, failures::add);
        CompletableFuture<ReadResult> taken = CompletableFuture.supplyAsync(input::take, Thread::startVirtualThread);
        reader.join();

        input.close();
        promptIsOut.complete(null);
        reader.join().join();

        assertEquals(Nothing.NOT_YET, taken.join());
        assertEquals(7, stream.read());
        assertEquals(List.of(), failures);
    }

    private SharedInput input(int... values) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Arrays.stream(values).forEach(bytes::write);
        return new SharedInput(
                new InputBuffer(Dialect.BRAINFORK), new ByteArrayInputStream(bytes.toByteArray()), () -> { },
                failures::add);
    }
}
