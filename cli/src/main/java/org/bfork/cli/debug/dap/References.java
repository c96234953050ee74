package org.bfork.cli.debug.dap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The numbers by which the editor asks about frames and variables. They last until the next move. */
final class References {
    /** Something of one thread's. */
    sealed interface Target {
        long thread();
    }

    /** All frames of a thread have the same variables. */
    record Whole(long thread) implements Target { }

    /** The cells from one index to another, both included. */
    record Cells(long thread, long first, long last) implements Target { }

    private final List<Target> targets = new ArrayList<>();
    /** Numbers are not used again, since the editor may still ask about an old one. */
    private int first = 1;

    int add(Target target) {
        targets.add(target);
        return first + targets.size() - 1;
    }

    Optional<Target> get(int reference) {
        return reference >= first && reference - first < targets.size()
                ? Optional.of(targets.get(reference - first)) : Optional.empty();
    }

    void clear() {
        first += targets.size();
        targets.clear();
    }
}
