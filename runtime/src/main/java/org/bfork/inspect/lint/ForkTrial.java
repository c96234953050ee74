package org.bfork.inspect.lint;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Stepper;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Runs the start of a program for a bounded time, to see what the two sides of each fork go on to do.
 *
 * <p>The same commands are a slip in one program and an idiom in another: a child that stays in its parent's loop is a
 * runaway worker or a node of a tree. Only what follows tells them apart. Unlike {@link DryRun} this proves nothing,
 * since it makes up an input, so what it finds are notes.
 */
final class ForkTrial {
    /** A few hundredths of a second. */
    private static final long MAX_ROWS = 1 << 21;
    private static final long MAX_BYTES = 16 << 20;
    /** Threads take turns, so that one that runs long hides no other. */
    private static final int ROWS_PER_TURN = 1 << 10;
    private static final int MAX_CHILDREN_PER_FORK = 64;
    private static final int BYTES_PER_SET_ENTRY = 64;
    /** Each thread reads this, and then zeros. */
    private static final String INPUT = "42 ab\n";

    private final Commands commands;
    private final Stepper stepper;
    private final Ledger memory = new Ledger(new Capacity(0, MAX_BYTES, false));
    private final Deque<TrialThread> waiting = new ArrayDeque<>();
    private final Map<Integer, ForkSite> sites = new HashMap<>();
    private long rowsLeft = MAX_ROWS;

    ForkTrial(Commands commands, Loops loops) {
        this.commands = commands;
        this.stepper = new Stepper(commands);
        if (commands.hasFork()) {
            waiting.add(new TrialThread(new ThreadState(commands.dialect())));
        }
        for (int turn = 0; !waiting.isEmpty() && rowsLeft > 0; turn += ROWS_PER_TURN) {
            Cancellation.poll(turn);
            TrialThread thread = waiting.remove();
            if (takeTurn(thread)) {
                waiting.add(thread);
            }
        }
        Branches branches = new Branches(commands, loops);
        waiting.forEach(thread -> thread.outOfTime(branches));
    }

    /** Hands over each likely slip with its {@code Y}. One in prose has a warning already. */
    void forEach(ObjIntConsumer<Finding.Kind> listener) {
        sites.forEach((fork, site) -> {
            if (!commands.isInProse(fork)) {
                site.slips().forEach(kind -> listener.accept(kind, fork));
            }
        });
    }

    /** Returns whether the thread has more to do. */
    private boolean takeTurn(TrialThread thread) {
        for (int row = 0; row < ROWS_PER_TURN && rowsLeft > 0; row++) {
            rowsLeft -= 1 + thread.watchers();
            if (thread.state.pc >= commands.size() || !advance(thread)) {
                return false;
            }
        }
        return true;
    }

    /** Runs a row of commands. Returns false if it fails. */
    private boolean advance(TrialThread thread) {
        ThreadState state = thread.state;
        Command command = commands.at(state.pc);
        if (command == Command.FORK) {
            return fork(thread);
        }
        thread.beforeCommand(command);
        switch (command) {
            case INPUT -> {
                state.tape.set(thread.reads < INPUT.length() ? INPUT.charAt(thread.reads++) : 0);
                state.pc++;
            }
            case OUTPUT, DUMP -> state.pc++;
            default -> {
                return stepper.stride(state, memory) == null;
            }
        }
        return true;
    }

    private boolean fork(TrialThread parent) {
        ThreadState state = parent.state;
        int fork = state.pc;
        // The tape is copied, and its cells are compared.
        rowsLeft -= state.tape.bytes() + parent.cellsWrittenOut();
        parent.beforeCommand(Command.FORK);
        long parentValue = state.tape.get();
        ThreadState newborn = state.fork();
        ForkSite site = sites.computeIfAbsent(fork, _ -> new ForkSite(commands, fork));
        if (site.children() == MAX_CHILDREN_PER_FORK) {
            return true;
        }
        if (!memory.reserve(newborn.bytes() + (long) BYTES_PER_SET_ENTRY * parent.cellsWrittenOut())
                || stepper.stride(newborn, memory) != null) {
            return false;
        }
        TrialThread child = parent.child(newborn);
        site.watch(parent, parentValue, child);
        waiting.add(child);
        return true;
    }
}
