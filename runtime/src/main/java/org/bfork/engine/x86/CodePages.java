package org.bfork.engine.x86;

import java.lang.ref.Reference;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** Machine code in pages of its own. They are never writable and executable at once, and go when this is collected. */
final class CodePages {
    private static final int PROT_READ = 1;
    private static final int PROT_WRITE = 2;
    private static final int PROT_EXEC = 4;
    private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
    private static final long MAP_FAILED = -1;
    private static final long PAGE_BYTES = 4096;

    private final long address;
    private final int length;
    private final Object owner;

    /**
     * Maps the code.
     *
     * @throws UnsupportedOperationException if the system refuses
     */
    CodePages(byte[] code) {
        length = code.length;
        address = NativeCalls.HOST.map(code.length, PROT_READ | PROT_WRITE, MAP_PRIVATE_ANONYMOUS);
        if (address == MAP_FAILED) {
            throw new UnsupportedOperationException("the system has no memory for machine code");
        }
        owner = NativeCalls.HOST.own(address, code.length);
        try {
            NativeCalls.HOST.write(address, code);
            if (NativeCalls.HOST.protect(address, code.length, PROT_READ | PROT_EXEC) != 0) {
                throw new UnsupportedOperationException("the system does not let this process make memory executable");
            }
        } finally {
            Reference.reachabilityFence(owner);
        }
    }

    long address() {
        return address;
    }

    long bytes() {
        return Math.ceilDiv(length, PAGE_BYTES) * PAGE_BYTES;
    }

    /** Runs a thread from a position in the code, and returns the number of its side exit. */
    int run(ThreadState state, int start, Dialect dialect, Object meter) {
        long[] frame = Frame.pack(state, address + start, dialect);
        long sideExit = call(frame, state.tape.memory(), state.output.array, state.input.array, meter);
        Frame.unpack(frame, state);
        return (int) sideExit;
    }

    /** Calls the first byte of the code, as {@link NativeCalls#call} does. The pages stay mapped until it returns. */
    long call(long[] frame, byte[] tape, byte[] output, byte[] input, Object meter) {
        try {
            return NativeCalls.HOST.call(address, frame, tape, output, input, meter);
        } finally {
            Reference.reachabilityFence(owner);
        }
    }

    /** Calls code that takes no arguments. */
    long call() {
        byte[] none = {};
        return call(new long[0], none, none, none, none);
    }
}
