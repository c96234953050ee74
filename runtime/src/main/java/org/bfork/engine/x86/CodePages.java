package org.bfork.engine.x86;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;

/** Machine code in pages of its own. They are never writable and executable at once, and go when this is collected. */
@SuppressWarnings("restricted")
final class CodePages {
    private static final int PROT_READ = 1;
    private static final int PROT_WRITE = 2;
    private static final int PROT_EXEC = 4;
    private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
    private static final long MAP_FAILED = -1;

    /** One shape serves the C library and the code, since most of what linking generates depends on the shape alone. */
    private static final FunctionDescriptor SHAPE = FunctionDescriptor.of(ValueLayout.JAVA_LONG,
            ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.ADDRESS,
            ValueLayout.ADDRESS, ValueLayout.JAVA_LONG);
    private static final MethodHandle CALL_LIBRARY = Linker.nativeLinker().downcallHandle(SHAPE);
    /**
     * For generated code alone. Being critical lets it pass Java arrays as they lie. That holds up the collector, which
     * is why the code must return as soon as its fuel is gone.
     */
    private static final MethodHandle CALL_CODE =
            Linker.nativeLinker().downcallHandle(SHAPE, Linker.Option.critical(true));

    private final MemorySegment pages;

    /**
     * Maps the code.
     *
     * @throws UnsupportedOperationException if the system refuses
     */
    CodePages(byte[] code) {
        long size = code.length;
        long address = callLibrary("mmap", 0, size, PROT_READ | PROT_WRITE, MAP_PRIVATE_ANONYMOUS);
        if (address == MAP_FAILED) {
            throw new UnsupportedOperationException("the system has no memory for machine code");
        }
        pages = MemorySegment.ofAddress(address)
                .reinterpret(size, Arena.ofAuto(), _ -> callLibrary("munmap", address, size, 0, 0));
        pages.copyFrom(MemorySegment.ofArray(code));
        if ((int) callLibrary("mprotect", address, size, PROT_READ | PROT_EXEC, 0) != 0) {
            throw new UnsupportedOperationException("the system does not let this process make memory executable");
        }
    }

    long address() {
        return pages.address();
    }

    /** Calls the first byte of the code. The pages stay mapped until it returns. */
    long call(MemorySegment first, MemorySegment second, MemorySegment third, MemorySegment fourth,
            MemorySegment fifth) {
        try {
            return (long) CALL_CODE.invokeExact(pages, first, second, third, fourth, fifth, 0L);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static long callLibrary(String name, long first, long second, long third, long fourth) {
        MemorySegment function = Linker.nativeLinker().defaultLookup().findOrThrow(name);
        try {
            // The last two are for mmap: no file, and no offset into it.
            return (long) CALL_LIBRARY.invokeExact(function, MemorySegment.ofAddress(first),
                    MemorySegment.ofAddress(second), MemorySegment.ofAddress(third), MemorySegment.ofAddress(fourth),
                    MemorySegment.ofAddress(-1), 0L);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return new IllegalStateException("a foreign call has failed", thrown);
    }
}
