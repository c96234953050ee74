package org.bfork.engine.bytecode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.bfork.machine.CellWidth;

/** What generated code calls for cells of more than a byte. They lie as {@link CellWidth} has them. */
final class WideCells {
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private WideCells() { }

    static int load16(byte[] tape, int address) {
        return (short) SHORTS.get(tape, address);
    }

    static int load32(byte[] tape, int address) {
        return (int) INTS.get(tape, address);
    }

    static long load64(byte[] tape, int address) {
        return (long) LONGS.get(tape, address);
    }

    static void store16(byte[] tape, int address, int value) {
        SHORTS.set(tape, address, (short) value);
    }

    static void store32(byte[] tape, int address, int value) {
        INTS.set(tape, address, value);
    }

    static void store64(byte[] tape, int address, long value) {
        LONGS.set(tape, address, value);
    }
}
