package org.bfork.io;

/** Takes output, in order. Either method may wait while too much has piled up. */
public interface Sink {
    /** Takes bytes that stay together. The caller gives the array up. */
    void send(byte[] bytes);

    /** Takes an event, which is run once all that came before it is written. */
    void send(Runnable event);
}
