package org.bfork.machine;

/** Decides whether a thread may take more memory. */
public interface Budget {
    /** Takes the bytes and returns true, or takes nothing and returns false. Never blocks. */
    boolean reserve(long bytes);
}
