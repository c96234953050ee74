package org.bfork.machine;

/** Decides whether a thread may take more memory. No method blocks. */
public interface MemoryBudget {
    /** Lets a window neither grow nor shrink. */
    MemoryBudget FROZEN = new MemoryBudget() {
        @Override
        public boolean reserve(long bytes) {
            return false;
        }

        @Override
        public void release(long bytes) {
            throw new IllegalStateException("a frozen window has shrunk");
        }

        @Override
        public long available() {
            return 0;
        }
    };

    /** Takes the bytes and returns true, or takes nothing and returns false. */
    boolean reserve(long bytes);

    void release(long bytes);

    /** How many bytes could be taken just now. */
    long available();
}
