package org.bfork.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.bfork.io.Funnel;
import org.bfork.model.Limits;
import org.junit.jupiter.api.Test;

class TurnTest {
    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    private final Ledger ledger = new Ledger(Limits.DEFAULT.withMaxMemory(8000));
    private final Funnel funnel = new Funnel(stream, OptionalLong.empty(), _ -> { });
    private final Place child = new Turn(new HeldOutput(ledger, funnel));

    @Test
    void outputComesInSerialOrderWhoeverEndsFirst() throws InterruptedException {
        Place grandparent = child.split();
        Place parent = child.split();

        grandparent.send(new byte[] {'c'});
        parent.send(new byte[] {'b'});
        parent.leave();
        child.send(new byte[] {'a'});
        assertFalse(grandparent.isCurrent());
        child.leave();
        grandparent.send(new byte[] {'d'});

        assertTrue(grandparent.isCurrent());
        assertEquals("abcd", written());
    }

    @Test
    void threadsAreNumberedAsInASerialRun() {
        Place parent = child.split();
        parent.split();
        LongSupplier secondChild = parent.childNumber(0);
        child.split().leave();

        child.leave();

        assertEquals(4, secondChild.getAsLong());
    }

    @Test
    void heldOutputTakesRoomUntilItsTurn() throws InterruptedException {
        Place parent = child.split();

        parent.send(new byte[1000]);
        parent.leave();
        assertFalse(child.hasRoomAhead());
        child.leave();

        assertTrue(child.hasRoomAhead());
        assertTrue(ledger.reserve(8000, 1));
        assertEquals(1000, written().length());
    }

    private String written() throws InterruptedException {
        assertTrue(funnel.close(Duration.ofSeconds(30)));
        return stream.toString();
    }
}
