package org.bfork.tiers;

import org.bfork.format.Encoder;
import org.bfork.machine.Bytes;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.jspecify.annotations.Nullable;

/** Runs the threads of one run on a program's {@link Tiers}, each for a {@link Slice} at a time. */
final class TieredExecutor implements Executor {
    private final Tiers tiers;
    private final @Nullable Encoder encoder;
    private volatile Engine used = Engine.INTERPRETER;

    TieredExecutor(Tiers tiers) {
        this.tiers = tiers;
        this.encoder = Encoder.of(tiers.commands.dialect());
    }

    @Override
    public Engine engine() {
        return used;
    }

    @Override
    public boolean isReady() {
        return tiers.isReady();
    }

    @Override
    public void open(Runnable onReady) {
        tiers.open(onReady);
    }

    @Override
    public void close(boolean cutShort) {
        tiers.close(cutShort);
    }

    @Override
    public Stop run(ThreadState state, MemoryBudget budget) {
        // Machine code checks no bounds.
        if (tiers.metering == Metering.ITERATIONS ? state.iterations.length < tiers.commands.rows()
                : tiers.metering == Metering.CHANGES && state.watched == null) {
            throw new IllegalArgumentException("the thread lacks what " + tiers.metering + " needs");
        }
        if (state.pc == 0 && state.tape.get() != 0) {
            tiers.feedback.noteNonzeroStart();
        }
        Slice slice = new Slice(tiers, state, budget);
        Stop stop = encoder == null ? slice.run() : runEncoding(slice, state.output, encoder);
        if (used == Engine.INTERPRETER && slice.engine() != Engine.INTERPRETER) {
            used = slice.engine();
        }
        tiers.faults.requireNoBug();
        return stop;
    }

    private static Stop runEncoding(Slice slice, Bytes room, Encoder encoder) {
        int start = room.position;
        encoder.stage(room);
        try {
            return slice.run();
        } finally {
            encoder.encodeStaged(room, start);
        }
    }
}
