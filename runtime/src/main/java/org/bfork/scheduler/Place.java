package org.bfork.scheduler;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Where a thread's effects stand among those of the others. Only that thread uses its place. */
sealed interface Place permits AnyOrder, Turn {
    /** Whether the thread may read, fail and use the whole of each limit now. Once true, it stays true. */
    boolean isCurrent();

    /** Whether no other thread can read or write until this one forks or ends. */
    boolean excludesOthers();

    /** Any thread: whether threads that are ahead of their turn may write more. */
    boolean hasRoomAhead();

    void send(byte[] piece);

    void send(Runnable event);

    /** Leaves this place to a child, and returns the one at which the parent goes on. */
    Place split();

    /** Gives the number of the child of the last {@link #split()}, to be asked once its place is current. */
    LongSupplier childNumber(long admissionNumber);

    /** Names the strand that goes on at this place. */
    void assign(Strand strand);

    /** The thread has reached its end. Returns the strand whose turn has come by that, if any. */
    @Nullable Strand leave();
}
