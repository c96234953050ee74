package org.bfork.io;

/** Takes output, in order. Either method may wait while too much has piled up. */
public interface Sink {
    /** Takes bytes that stay together. The caller gives the array up. */
    void send(byte[] bytes);

    /** Takes an event, which is run once all that came before it is written. */
    void send(Runnable event);

    /** How many more bytes may be sent, as far as that is known. */
    default long room() {
        return Long.MAX_VALUE;
    }

    /**
     * The same, for one who is about to write.
     *
     * @throws org.bfork.model.RunException if that is no more than are waiting to be sent
     */
    default long requireRoomAfter(int waiting) {
        return room();
    }
}
