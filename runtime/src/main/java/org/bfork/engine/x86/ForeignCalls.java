package org.bfork.engine.x86;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** The calls on a JVM, through its foreign function interface. */
@SuppressWarnings("restricted")
final class ForeignCalls implements NativeCalls {
    @Override
    public @Nullable String obstacle() {
        Module module = ForeignCalls.class.getModule();
        return module.isNativeAccessEnabled() ? null : "machine code needs the Java option --enable-native-access="
                + (module.isNamed() ? module.getName() : "ALL-UNNAMED");
    }

    @Override
    public boolean linksSlowly() {
        return true;
    }

    @Override
    public long map(long size, int protection, int flags) {
        return callLibrary("mmap", 0, size, protection, flags);
    }

    @Override
    public int protect(long address, long size, int protection) {
        return (int) callLibrary("mprotect", address, size, protection, 0);
    }

    @Override
    public Object own(long address, long size) {
        return MemorySegment.ofAddress(address)
                .reinterpret(size, Arena.ofAuto(), _ -> callLibrary("munmap", address, size, 0, 0));
    }

    @Override
    public void write(long address, byte[] bytes) {
        MemorySegment.ofAddress(address).reinterpret(bytes.length).copyFrom(MemorySegment.ofArray(bytes));
    }

    @Override
    public long call(long address, long[] frame, byte[] tape, byte[] output, byte[] input, Object meter) {
        MemorySegment meterSegment = meter instanceof byte[] marks ? MemorySegment.ofArray(marks)
                : meter instanceof short[] counters ? MemorySegment.ofArray(counters)
                : MemorySegment.ofArray((long[]) meter);
        try {
            return (long) Handles.CODE.invokeExact(MemorySegment.ofAddress(address), MemorySegment.ofArray(frame),
                    MemorySegment.ofArray(tape), MemorySegment.ofArray(output), MemorySegment.ofArray(input),
                    meterSegment, 0L);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static long callLibrary(String name, long first, long second, long third, long fourth) {
        MemorySegment function = Linker.nativeLinker().defaultLookup().findOrThrow(name);
        try {
            // The last two are for mmap: no file, and no offset into it.
            return (long) Handles.LIBRARY.invokeExact(function, MemorySegment.ofAddress(first),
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

    /** In a class of their own, so that a run that needs no machine code starts no linker. */
    private static final class Handles {
        /** One shape serves both, since most of what linking generates depends on the shape alone. */
        static final FunctionDescriptor SHAPE = FunctionDescriptor.of(ValueLayout.JAVA_LONG,
                ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.ADDRESS,
                ValueLayout.ADDRESS, ValueLayout.JAVA_LONG);
        static final MethodHandle LIBRARY = Linker.nativeLinker().downcallHandle(SHAPE);
        /** Being critical lets it pass Java arrays as they lie. */
        static final MethodHandle CODE = Linker.nativeLinker().downcallHandle(SHAPE, Linker.Option.critical(true));
    }
}
