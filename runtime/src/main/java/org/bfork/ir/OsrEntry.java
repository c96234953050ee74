package org.bfork.ir;

import java.util.List;

/**
 * An on-stack entry, as in on-stack replacement (OSR): a command at which a running thread may come into optimised
 * code. The thread has not passed the code before it, so the entry lists all that the code assumes there, to be checked
 * on the way in. For example, the entry at the loop of {@code >[-]<[.,]} needs cells 0 and 1 in the window, and a 0 in
 * cell 1.
 *
 * @param pc the thread's next command
 * @param offset where the thread's pointer is
 * @param range the cells that must be in the window
 * @param facts the values that cells must have; a clamp or a short ring can have made them false
 * @param compensation the stores that the code has done early, which a thread makes on the way in
 * @param owed the iteration that has begun there, if the code has yet to pay for it
 */
public record OsrEntry(int pc, int offset, CellRange range, Facts facts, List<Assign> compensation, Charges owed) {
    public OsrEntry(int pc, int offset, CellRange range, Facts facts) {
        this(pc, offset, range, facts, List.of(), Charges.NONE);
    }

    /** The side exit at the same place. */
    public SideExit sideExit() {
        return new SideExit(pc, offset, List.of(), false, SideExit.NO_LOOP, CountCorrection.owing(owed));
    }

    public OsrEntry assuming(Facts more) {
        return new OsrEntry(pc, offset, range, facts.and(more), compensation, owed);
    }

    public OsrEntry within(CellRange known) {
        return new OsrEntry(pc, offset, known, facts, compensation, owed);
    }

    public OsrEntry after(List<Assign> done) {
        return new OsrEntry(pc, offset, range, facts, done, owed);
    }

    public OsrEntry owing(Charges iteration) {
        return new OsrEntry(pc, offset, range, facts, compensation, iteration);
    }
}
