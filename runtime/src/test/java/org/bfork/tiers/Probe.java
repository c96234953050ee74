package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import org.bfork.engine.Backend;
import org.bfork.engine.BaselineBackend;
import org.bfork.engine.BaselineCode;
import org.bfork.engine.Code;
import org.bfork.engine.LoopCounters;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Bytes;
import org.bfork.machine.Metering;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.syntax.Commands;

/** A back end whose code counts its visits, and has canaries around every array that it is given. */
final class Probe implements Backend, BaselineBackend {
    private static final int MARGIN = 32;
    private static final byte CANARY = 0x5A;
    /** Of a buffer, code gets so much at most, so that the copies stay cheap. */
    private static final int LONGEST_COPY = 1 << 12;

    private final Backend backend;
    private final AtomicLong visits;

    Probe(Backend backend, AtomicLong visits) {
        this.visits = visits;
        this.backend = backend;
    }

    @Override
    public Code compile(List<Op> routines, Dialect dialect, Metering metering, CompileBudget budget) {
        Code code = backend.compile(routines, dialect, metering, budget);
        return new Code(code.engine(), code.entries(), code.codeBytes(),
                (state, start) -> visit(state, () -> code.runner().run(state, start)));
    }

    @Override
    public boolean needsPreparing() {
        return false;
    }

    @Override
    public BaselineCode compileBaseline(Commands commands, int fromRow, int toRow, Metering metering,
            LoopCounters counters) {
        BaselineCode code = ((BaselineBackend) backend).compileBaseline(commands, fromRow, toRow, metering, counters);
        return new BaselineCode() {
            @Override
            public boolean hasEntry(int row) {
                return code.hasEntry(row);
            }

            @Override
            public void run(ThreadState state, int row) {
                visit(state, () -> {
                    code.run(state, row);
                    return state.pc;
                });
            }

            @Override
            public boolean isComplete() {
                return code.isComplete();
            }

            @Override
            public long bytes() {
                return code.bytes();
            }
        };
    }

    private int visit(ThreadState state, IntSupplier run) {
        visits.incrementAndGet();
        Bytes output = state.output;
        Bytes input = state.input;
        long[] iterations = state.iterations;
        boolean inputHasEnded = state.inputHasEnded;
        state.output = amongCanaries(output);
        state.input = amongCanaries(input);
        state.inputHasEnded &= input.limit - input.position <= LONGEST_COPY;
        state.iterations = iterations.length == 0 ? iterations : Arrays.copyOf(iterations, iterations.length + MARGIN);
        byte[] inputBefore = state.input.array.clone();
        byte[] marksBefore = state.watchMarks().clone();

        int sideExit = run.getAsInt();

        assertArrayEquals(inputBefore, state.input.array, "a write to the input");
        assertArrayEquals(marksBefore, state.watchMarks(), "a write to the marks");
        assertTrue(Arrays.stream(state.iterations, iterations.length, state.iterations.length).allMatch(count ->
                count == 0), "a write beyond the passes");
        assertZeroOutsideWindow(state.tape);
        System.arraycopy(state.iterations, 0, iterations, 0, iterations.length);
        System.arraycopy(state.output.array, MARGIN, output.array, output.position, used(state.output));
        output.position += used(state.output);
        input.position += used(state.input);
        state.output = output;
        state.input = input;
        state.iterations = iterations;
        state.inputHasEnded = inputHasEnded;
        return sideExit;
    }

    private static Bytes amongCanaries(Bytes buffer) {
        int length = Math.clamp(buffer.limit - buffer.position, 0, LONGEST_COPY);
        byte[] array = new byte[length + 2 * MARGIN];
        Arrays.fill(array, CANARY);
        System.arraycopy(buffer.array, buffer.position, array, MARGIN, length);
        Bytes copy = new Bytes();
        copy.set(array, MARGIN, MARGIN + length);
        return copy;
    }

    private static int used(Bytes copy) {
        for (int i = 0; i < MARGIN; i++) {
            assertTrue(copy.array[i] == CANARY && copy.array[copy.limit + i] == CANARY, "a write beside a buffer");
        }
        assertTrue(copy.position >= MARGIN && copy.position <= copy.limit, "a position outside a buffer");
        return copy.position - MARGIN;
    }

    /** A stray write lands next to the window first. */
    private static void assertZeroOutsideWindow(Tape tape) {
        byte[] memory = tape.memory();
        int bits = 0;
        for (int i = 0; i < Tape.PADDING; i++) {
            bits |= memory[tape.start() - 1 - i] | memory[tape.end() + i] | memory[i] | memory[memory.length - 1 - i];
        }
        assertEquals(0, bits, "a write outside the window");
    }
}
