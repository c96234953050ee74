package org.bfork.scheduler.ordered;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import org.bfork.io.Sink;
import org.bfork.limits.Usage;
import org.bfork.scheduler.Termination;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TurnsTest {
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private final Termination termination = new Termination();
    private final Turns turns = new Turns(new Sink() {
        @Override
        public void send(byte[] bytes) {
            written.writeBytes(bytes);
        }

        @Override
        public void send(Runnable event) {
            event.run();
        }
    }, termination, 1000);
    private final Turns.Turn child = turns.first();

    @Test
    void outputComesInSerialOrderWhoeverEndsFirst() {
        Turns.Turn grandparent = child.split(false);
        Turns.Turn parent = child.split(false);

        grandparent.send(new byte[] {'c'});
        parent.send(() -> written.write('b'));
        parent.end(Usage.NONE);
        child.send(new byte[] {'a'});
        assertFalse(grandparent.isCommitted());
        child.end(Usage.NONE);
        grandparent.send(new byte[] {'d'});

        assertTrue(grandparent.isCommitted());
        assertEquals("abcd", written.toString());
    }

    @Test
    void threadsAreCountedAsInASerialRun() {
        Turns.Turn grandparent = child.split(false);
        child.split(false).end(new Usage(4, 9, 0, 0));

        child.end(new Usage(3, 2, 0, 0));

        assertEquals(7, grandparent.threadsBefore());
        assertEquals(9, turns.usage().peakThreads());
    }

    @Test
    void aWorkerThatBuffersTooMuchWaitsToCommit() throws InterruptedException {
        Turns.Turn parent = child.split(false);

        Thread worker = Thread.startVirtualThread(() -> parent.send(new byte[1000]));
        await().until(() -> !child.canBuffer() && worker.getState() == Thread.State.WAITING);
        child.end(Usage.NONE);
        worker.join();

        assertTrue(parent.canBuffer());
        assertEquals(1000, written.size());
    }

    @Test
    void whatComesAfterATurnThatWasStoppedIsNeverWritten() {
        Turns.Turn parent = child.split(false);
        parent.send(new byte[] {'b'});

        termination.stop(new IllegalStateException());
        child.end(Usage.NONE);

        assertFalse(parent.awaitEarlier());
        assertEquals(0, written.size());
    }

    @Test
    void aCheckpointedTurnWritesOnlyWhatItKeeps() {
        Turns.Turn grandparent = child.split(true);
        Turns.Turn parent = child.split(true);
        parent.send(new byte[] {'a'});
        grandparent.send(new byte[] {'x'});
        child.end(new Usage(1, 1, 0, 30));

        assertTrue(parent.awaitEarlier());
        assertEquals(0, written.size());
        assertFalse(parent.isCommitted());
        assertTrue(parent.commit(true));
        parent.end(new Usage(0, 0, 0, 12));
        assertEquals(42, grandparent.stepsBefore());
        assertTrue(grandparent.commit(false));
        grandparent.send(new byte[] {'b'});

        assertEquals("ab", written.toString());
    }

    @Test
    void aStopDuringValidationCommitsNothing() {
        Turns.Turn grandparent = child.split(false);
        Turns.Turn parent = child.split(true);
        parent.send(new byte[] {'a'});
        grandparent.send(new byte[] {'b'});
        child.end(Usage.NONE);

        termination.stop(new IllegalStateException());
        assertFalse(parent.commit(true));
        parent.end(Usage.NONE);

        assertFalse(grandparent.awaitEarlier());
        assertEquals(0, written.size());
    }
}
