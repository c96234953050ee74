package org.bfork.tiers;

import java.util.BitSet;
import java.util.concurrent.Executor;
import org.bfork.engine.BaselineBackend;
import org.bfork.engine.BaselineCode;
import org.bfork.engine.LoopCounters;
import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * The baseline code of one program, which is cut into segments of equally many rows. A segment is compiled once the
 * cold runner has done more rows there than it has, and again, after twice as many each time, if its code has left
 * loops out. Any thread may call any method.
 */
final class Segments {
    private static final long FIRST_BYTES = 8 << 20;
    private static final long BYTES_PER_COMMAND = 32;
    private static final int SHARE_OF_HEAP = 6;
    private static final int MOST_DOUBLINGS = 16;

    private final Commands commands;
    private final Metering metering;
    private final BaselineBackend backend;
    private final LoopCounters counters;
    private final int bits;
    private final int extraColdRows;
    private final Executor compiler;
    private final CompilerFaults faults;
    /** Read without a lock: code is immutable, and a thread that misses some only stays in cold code for longer. */
    private final @Nullable BaselineCode[] code;
    /** Likewise: a lost count only delays code. */
    private final int[] coldRows;
    private final byte[] doublings;
    private final BitSet due = new BitSet();
    private boolean isCompiling;
    private volatile long bytesLeft;

    /** @param compiler what runs the compilations, one after another */
    Segments(Commands commands, Metering metering, BaselineBackend backend, LoopCounters counters,
            TieringPolicy.Baseline policy, Executor compiler, CompilerFaults faults) {
        this.commands = commands;
        this.metering = metering;
        this.backend = backend;
        this.counters = counters;
        this.bits = policy.segmentBits();
        this.extraColdRows = policy.extraColdRows();
        this.compiler = compiler;
        this.faults = faults;
        this.code = new BaselineCode[(commands.rows() >> bits) + 1];
        this.coldRows = new int[code.length];
        this.doublings = new byte[code.length];
        this.bytesLeft = Math.min(FIRST_BYTES + BYTES_PER_COMMAND * commands.size(),
                Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
    }

    boolean isReady() {
        return !backend.needsPreparing();
    }

    /** The code that a thread may enter at the first command of a row, if there is any. */
    @Nullable BaselineCode entryAt(int row) {
        BaselineCode found = code[row >> bits];
        return found != null && found.hasEntry(row) ? found : null;
    }

    boolean holdsBoth(int row, int otherRow) {
        return row >> bits == otherRow >> bits;
    }

    /** The cold runner has done so many rows, on its way from one command to another. */
    void countColdRows(int from, int to, int rows) {
        int segment = commands.rowOf(from) >> bits;
        BaselineCode old = code[segment];
        if ((old == null || !old.isComplete()) && bytesLeft > 0) {
            // A way that skips much has spent little in each segment.
            coldRows[segment] += rows / Math.max(1, Math.abs((commands.rowOf(to) >> bits) - segment));
            if (coldRows[segment] >> doublings[segment] >= extraColdRows + endOf(segment) - (segment << bits)) {
                coldRows[segment] = 0;
                request(segment);
            }
        }
    }

    /** The last segment holds the row of the program's end too. */
    private int endOf(int segment) {
        return (int) Math.min(commands.rows() + 1L, (segment + 1L) << bits);
    }

    private void request(int segment) {
        if (isFirstRequest(segment) && !CompilerFaults.tryStart(compiler, this::compileAllDue)) {
            bytesLeft = 0;
        }
    }

    private synchronized boolean isFirstRequest(int segment) {
        due.set(segment);
        boolean first = !isCompiling;
        isCompiling = true;
        return first;
    }

    /** Returns -1 if there is none, which ends the compiling. */
    private synchronized int nextDue() {
        int segment = bytesLeft > 0 ? due.nextSetBit(0) : -1;
        isCompiling = segment >= 0;
        return segment;
    }

    /** A request that came meanwhile is served too. */
    private synchronized void publish(int segment, BaselineCode made) {
        BaselineCode old = code[segment];
        code[segment] = made;
        coldRows[segment] = 0;
        doublings[segment] = (byte) Math.min(doublings[segment] + 1, MOST_DOUBLINGS);
        due.clear(segment);
        bytesLeft -= made.bytes() - (old == null ? 0 : old.bytes());
    }

    private void compileAllDue() {
        try {
            for (int segment = nextDue(); segment >= 0; segment = nextDue()) {
                publish(segment,
                        backend.compileBaseline(commands, segment << bits, endOf(segment), metering, counters));
            }
        } catch (UnsupportedOperationException _) {
            // The system refuses executable pages.
            bytesLeft = 0;
        } catch (RuntimeException | Error e) {
            bytesLeft = 0;
            faults.note(e);
        }
    }
}
