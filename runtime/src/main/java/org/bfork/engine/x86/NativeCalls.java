package org.bfork.engine.x86;

import org.jspecify.annotations.Nullable;

/**
 * The calls that leave Java: to the C library for pages, and to the code in them. A JVM makes them through
 * {@code java.lang.foreign}. A native image lacks that, and names a class of its own in the system property
 * {@code org.bfork.nativeCalls}. Any thread may call any method.
 */
public interface NativeCalls {
    /** The implementation for this process. Nothing is linked before the first call. */
    NativeCalls HOST = load();

    /** Why this process may not make these calls, or null if it may. */
    @Nullable String obstacle();

    /** Whether the first call takes long enough to be worth a thread of its own. */
    boolean linksSlowly();

    /** {@code mmap}, of no file, at any address. */
    long map(long size, int protection, int flags);

    /** {@code mprotect}. */
    int protect(long address, long size, int protection);

    /** Returns an object that owns mapped memory, which is unmapped some time after that object is collected. */
    Object own(long address, long size);

    /** Copies bytes to mapped memory. */
    void write(long address, byte[] bytes);

    /**
     * Calls generated code with the addresses of the arrays' first elements. No array moves meanwhile, so the collector
     * waits, and the code must return as soon as its fuel is gone.
     *
     * @param meter a {@code long[]}, a {@code short[]} or a {@code byte[]}
     */
    long call(long address, long[] frame, byte[] tape, byte[] output, byte[] input, Object meter);

    private static NativeCalls load() {
        String name = System.getProperty("org.bfork.nativeCalls");
        try {
            return name == null ? new ForeignCalls()
                    : Class.forName(name).asSubclass(NativeCalls.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("org.bfork.nativeCalls names no usable class", e);
        }
    }
}
