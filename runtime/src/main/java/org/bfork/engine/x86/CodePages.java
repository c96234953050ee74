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

    /**
     * Calls any function with up to six whole-number arguments. Every new shape of call costs the linker some
     * milliseconds, so the C library and generated code share this one. Being critical lets it pass Java arrays
     * as they lie; that holds up the collector, so no call may take long.
     */
    private static final MethodHandle CALL = Linker.nativeLinker().downcallHandle(
            FunctionDescriptor.of(ValueLayout.JAVA_LONG, ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.ADDRESS,
                    ValueLayout.ADDRESS, ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG),
            Linker.Option.critical(true));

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
        MemorySegment.copy(code, 0, pages, ValueLayout.JAVA_BYTE, 0, code.length);
        if ((int) callLibrary("mprotect", address, size, PROT_READ | PROT_EXEC, 0) != 0) {
            throw new UnsupportedOperationException("the system does not let this process make memory executable");
        }
    }

    long address() {
        return pages.address();
    }

    /** Calls the first byte of the code. The pages stay mapped until it returns. */
    long call(MemorySegment first, MemorySegment second, MemorySegment third, MemorySegment fourth) {
        return call(pages, first, second, third, fourth);
    }

    private static long callLibrary(String name, long first, long second, long third, long fourth) {
        return call(Linker.nativeLinker().defaultLookup().findOrThrow(name), MemorySegment.ofAddress(first),
                MemorySegment.ofAddress(second), MemorySegment.ofAddress(third), MemorySegment.ofAddress(fourth));
    }

    private static long call(MemorySegment function, MemorySegment first, MemorySegment second, MemorySegment third,
            MemorySegment fourth) {
        try {
            // The last two are for mmap: no file, and no offset into it.
            return (long) CALL.invokeExact(function, first, second, third, fourth, -1L, 0L);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("a foreign call throws nothing that is checked", e);
        }
    }
}
