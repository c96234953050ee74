package org.bfork.ir;

import java.util.List;

/**
 * Where a thread may come into optimised code, with all that the code takes for granted there.
 *
 * @param pc the thread's next command
 * @param offset where the thread's pointer is
 * @param reach the cells that must be in the window
 * @param facts the values that cells must have; a clamp or a short ring can have made them false
 * @param redo what the code has done ahead of that command, and is to be done on the way in
 * @param owed the pass that has begun there, if the code has yet to pay for it
 */
public record Entry(int pc, int offset, Reach reach, Facts facts, List<Assign> redo, Charges owed) {
    public Entry(int pc, int offset, Reach reach, Facts facts) {
        this(pc, offset, reach, facts, List.of(), Charges.NONE);
    }

    /** The way out at the same place. */
    public Site site() {
        return new Site(pc, offset, List.of(), false, Site.NO_LOOP, Balance.owing(owed));
    }

    public Entry assuming(Facts more) {
        return new Entry(pc, offset, reach, facts.and(more), redo, owed);
    }

    public Entry within(Reach known) {
        return new Entry(pc, offset, known, facts, redo, owed);
    }

    public Entry after(List<Assign> done) {
        return new Entry(pc, offset, reach, facts, done, owed);
    }

    public Entry owing(Charges pass) {
        return new Entry(pc, offset, reach, facts, redo, pass);
    }
}
