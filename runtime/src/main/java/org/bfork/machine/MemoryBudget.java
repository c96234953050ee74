package org.bfork.machine;

/** Decides whether a thread may take more memory. No method blocks. */
public interface MemoryBudget {
    /** Takes the bytes and returns true, or takes nothing and returns false. */
    boolean reserve(long bytes);

    void release(long bytes);

    /** How many bytes could be taken just now. */
    long available();
}
