package org.bfork.inspect.lint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Command;
import org.jspecify.annotations.Nullable;

/** A thread of a {@link ForkTrial}: its state, the loops that it is in, and those who watch what it does. */
final class TrialThread {
    private static final int MAX_WATCHERS = 16;
    private static final int MAX_COUNTERS_SEARCHED = 64;

    /** Follows one side of one fork. */
    interface Watcher {
        /** The thread is about to run a command. Returns whether there is more to learn. */
        boolean sees(TrialThread thread, Command command);

        /** The trial is over, and the thread is not. */
        default void outOfTime(TrialThread thread, Branches branches) { }
    }

    /** A loop that the thread is in, and the cell that it tested to begin this pass. */
    private record Pass(int open, long counter, @Nullable Pass outer) { }

    final ThreadState state;
    int reads;
    private final List<Watcher> watchers = new ArrayList<>();
    /** The cells that have been written to the output since they last changed. */
    private final Set<Long> writtenOut = new HashSet<>();
    private @Nullable Pass pass;

    TrialThread(ThreadState state) {
        this.state = state;
    }

    TrialThread child(ThreadState childState) {
        TrialThread child = new TrialThread(childState);
        child.reads = reads;
        child.pass = pass;
        child.writtenOut.addAll(writtenOut);
        return child;
    }

    /** The oldest watcher makes room if need be. */
    void add(Watcher watcher) {
        if (watchers.size() == MAX_WATCHERS) {
            watchers.removeFirst();
        }
        watchers.add(watcher);
    }

    int watchers() {
        return watchers.size();
    }

    void beforeCommand(Command command) {
        switch (command) {
            case OPEN -> beforeTest();
            case OUTPUT -> writtenOut.add(pointer());
            case INCREMENT, DECREMENT, INPUT -> {
                if (!writtenOut.isEmpty()) {
                    writtenOut.remove(pointer());
                }
            }
            default -> { }
        }
        if (!watchers.isEmpty()) {
            watchers.removeIf(watcher -> !watcher.sees(this, command));
        }
    }

    void outOfTime(Branches branches) {
        watchers.forEach(watcher -> watcher.outOfTime(this, branches));
    }

    long pointer() {
        return state.tape.pointer();
    }

    int cellsWrittenOut() {
        return writtenOut.size();
    }

    boolean hasWrittenOut(long cell) {
        return writtenOut.contains(cell);
    }

    /** The cell that the innermost loop has tested. */
    OptionalLong counter() {
        return pass == null ? OptionalLong.empty() : OptionalLong.of(pass.counter());
    }

    /** Whether one of the loops that the thread is in has tested this cell. */
    boolean isCounter(long cell) {
        Pass loop = pass;
        for (int depth = 0; loop != null && depth < MAX_COUNTERS_SEARCHED; depth++, loop = loop.outer()) {
            if (loop.counter() == cell) {
                return true;
            }
        }
        return false;
    }

    /** Whether the thread is in the body of a loop that opens after a command. */
    boolean isInLoopAfter(int pc) {
        Pass loop = pass != null && pass.open() == state.pc ? pass.outer() : pass;
        return loop != null && loop.open() > pc;
    }

    private void beforeTest() {
        if (pass != null && pass.open() == state.pc) {
            pass = pass.outer();
        }
        if (state.tape.get() != 0) {
            pass = new Pass(state.pc, pointer(), pass);
        }
    }
}
