package org.bfork.tiers;

import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.model.Engine;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** What has been compiled of one program, for each engine and metering. Any thread may use it. */
public final class CodeCache {
    /** A list that only grows at its head, so that runs look through it without a lock. */
    private record Link(Engine engine, Tiers tiers, @Nullable Link next) { }

    private final Commands commands;
    private volatile @Nullable Link first;

    public CodeCache(Commands commands) {
        this.commands = commands;
    }

    /**
     * An executor for one run.
     *
     * @throws UnsupportedOperationException if the engine is native, and machine code cannot be had
     */
    public Executor executor(Engine engine, Metering metering) {
        Tiers found = find(engine, metering);
        return new TieredExecutor(found != null ? found : add(engine, metering));
    }

    private @Nullable Tiers find(Engine engine, Metering metering) {
        Link link = first;
        while (link != null && (link.engine() != engine || link.tiers().metering != metering)) {
            link = link.next();
        }
        return link == null ? null : link.tiers();
    }

    private synchronized Tiers add(Engine engine, Metering metering) {
        Tiers tiers = find(engine, metering);
        if (tiers == null) {
            Backends backends = Backends.of(engine);
            tiers = new Tiers(commands, metering, backends, TieringPolicy.of(backends, metering));
            first = new Link(engine, tiers, first);
        }
        return tiers;
    }
}
