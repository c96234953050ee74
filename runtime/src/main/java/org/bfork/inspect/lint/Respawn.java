package org.bfork.inspect.lint;

import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Follows a parent and its child from a fork in a loop until each is back at that {@code Y}. If only the parent comes
 * back, it is starting workers, and if only the child, they form a chain. If both do, as in {@code +++[->Y[-<]<]}, the
 * threads double with each pass. In a tree that is the purpose, and there the two have come to differ.
 */
final class Respawn {
    /** What the child has turned out to be. */
    enum Outcome {
        /** One of the two has not come back. */
        NONE,
        /** It has read or written where its parent has not: it had a job, and should have stopped after it. */
        WORKER,
        /** It has its parent's tape, so it will only do the same again. */
        TWIN,
        TREE
    }

    private static final int MAX_TRANSFERS = 64;
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

    private final Commands commands;
    private final int fork;
    /** The offset of the loop's counter from the cell on which the child starts. */
    private final long counterOffset;
    private final Lap parentLap = new Lap();
    private final Lap childLap = new Lap();
    private boolean isChildBoundToReturn;

    Respawn(Commands commands, int fork, long counter, TrialThread parent, TrialThread child) {
        this.commands = commands;
        this.fork = fork;
        this.counterOffset = counter - child.pointer();
        parent.add(parentLap);
        child.add(childLap);
    }

    Outcome outcome() {
        if (parentLap.tape.isEmpty()) {
            return Outcome.NONE;
        }
        if (childLap.tape.isEmpty()) {
            return isChildBoundToReturn ? Outcome.WORKER : Outcome.NONE;
        }
        if (childLap.transfers.equals(parentLap.transfers)) {
            return childLap.tape.equals(parentLap.tape) ? Outcome.TWIN : Outcome.TREE;
        }
        return childLap.transfers.containsAll(parentLap.transfers) ? Outcome.WORKER : Outcome.TREE;
    }

    /** A hash of the pointer and the cells, but for the next one, where a child may have left its 1. */
    private long fingerprint(Tape tape) {
        int shift = CellWidth.of(commands.dialect()).shift();
        long hash = tape.pointer();
        for (int address = tape.start(); address < tape.end(); address += 1 << shift) {
            int offset = (address - tape.address()) >> shift;
            if (offset != 1 && tape.get(offset) != 0) {
                hash = (hash * HASH_FACTOR + offset) * HASH_FACTOR + tape.get(offset);
            }
        }
        return hash;
    }

    /** One thread's way from the fork back to it. */
    private final class Lap implements TrialThread.Watcher {
        /** The reads and writes that it has run. */
        private final Set<Integer> transfers = new HashSet<>();
        /** The fingerprint of its tape, once it is back. */
        private OptionalLong tape = OptionalLong.empty();

        @Override
        public boolean sees(TrialThread thread, Command command) {
            if (thread.state.pc == fork) {
                tape = OptionalLong.of(fingerprint(thread.state.tape));
            } else if ((command == Command.OUTPUT || command == Command.INPUT) && transfers.size() < MAX_TRANSFERS) {
                transfers.add(thread.state.pc);
            }
            return tape.isEmpty();
        }

        @Override
        public void outOfTime(TrialThread thread, Branches branches) {
            // Only the child can be in the branch.
            if (thread.state.pc > fork + 1 && thread.state.pc <= Branches.end(commands, fork)) {
                isChildBoundToReturn = branches.isJobThatKeeps(fork, counterOffset);
            }
        }
    }
}
