package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.ThreadState;

/** Keeps the cells that the user has set, so that a replay sets them again. A moment knows how many it has had. */
final class EditLog {
    /**
     * @param turn how many turns had been taken
     * @param round how many rounds had begun
     */
    private record Edit(long turn, long round, long thread, long cell, long value) { }

    private final List<Edit> edits = new ArrayList<>();

    /** Sets a cell of a live thread, in place of the edits that lie ahead. Returns false if there is no memory. */
    boolean set(Moment now, long thread, long cell, long value) {
        Edit edit = new Edit(now.turns(), now.roundsBegun(), thread, cell, value);
        if (!apply(edit, now)) {
            return false;
        }
        forgetFrom(now.edits - 1);
        edits.add(edit);
        return true;
    }

    /** Repeats those of the present turn, unless they were made after a round. */
    void applyDue(Moment now, long lastRound) {
        while (now.edits < edits.size() && edits.get(now.edits).turn() == now.turns()
                && edits.get(now.edits).round() <= lastRound) {
            if (!apply(edits.get(now.edits), now)) {
                throw new IllegalStateException("the replay has left the recorded run");
            }
        }
    }

    /** The last round that only so many edits have a part in. */
    long lastRoundWith(int count) {
        return count < edits.size() ? edits.get(count).round() - 1 : Long.MAX_VALUE;
    }

    void forgetFrom(int first) {
        edits.subList(first, edits.size()).clear();
    }

    private static boolean apply(Edit edit, Moment now) {
        ThreadState state = now.lockstep.thread(edit.thread()).orElseThrow().state();
        boolean made = state.set(edit.cell(), edit.value(), now.lockstep.ledger());
        if (made) {
            now.edits++;
        }
        return made;
    }
}
