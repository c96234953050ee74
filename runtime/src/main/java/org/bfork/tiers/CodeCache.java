package org.bfork.tiers;

import java.util.EnumMap;
import java.util.Map;
import org.bfork.machine.Executor;
import org.bfork.model.Engine;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;

/** What has been compiled of one program, for each engine. Any thread may use it. */
public final class CodeCache {
    private final Commands commands;
    private final Map<Engine, Versions> versions = new EnumMap<>(Engine.class);

    public CodeCache(Commands commands) {
        this.commands = commands;
    }

    /**
     * An executor for one run.
     *
     * @throws UnsupportedOperationException if the engine is native, and machine code cannot be had
     */
    public synchronized Executor executor(Engine engine) {
        Versions shared = versions.get(engine);
        if (shared == null) {
            Backends backends = Backends.of(engine, commands.rows());
            shared = new Versions(commands, backends, backends.atOnce() ? Policy.AT_ONCE : Policy.LAZY);
            versions.put(engine, shared);
        }
        return new TieredExecutor(commands, shared);
    }
}
