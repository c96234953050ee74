package org.bfork.inspect.profile;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bfork.machine.Budget;
import org.bfork.machine.Executor;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;

/** Hands each slice to the follower of its thread. A child's first slice runs on the Java thread that forked it. */
final class Slices implements Executor {
    private final Map<ThreadState, Follower> followers = new ConcurrentHashMap<>();
    @SuppressWarnings("ThreadLocalUsage") // It belongs to one run, as do the virtual threads that use it.
    private final ThreadLocal<Follower> newborn;
    private final Follower first;

    Slices(Recording recording) {
        Follower root = new Follower(recording, this, recording.tree.addFirst(), 0);
        this.first = root;
        this.newborn = ThreadLocal.withInitial(() -> root);
    }

    Follower first() {
        return first;
    }

    Follower expect(Follower child) {
        newborn.set(child);
        return child;
    }

    void forget(ThreadState state) {
        followers.remove(state);
    }

    @Override
    public Stop run(ThreadState state, Budget budget) {
        return followers.computeIfAbsent(state, _ -> Objects.requireNonNull(newborn.get())).run(state, budget);
    }

    @Override
    public Engine engine() {
        return Engine.INTERPRETER;
    }
}
