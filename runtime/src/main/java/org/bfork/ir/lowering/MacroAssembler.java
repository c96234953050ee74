package org.bfork.ir.lowering;

import org.bfork.machine.CellWidth;

/**
 * The few instructions that a back end implements, and that {@link Lowering} makes all straight-line work of. Cells are
 * named by their offsets from the base pointer.
 *
 * <p>There are no labels. A macro may <em>fail</em>, which changes nothing and skips the rest of the operation: the
 * code goes to the fallback of the {@link #attempt} around it, or else to the operation's side exit. For example, a
 * saturating {@code +++} is {@code attempt(addChecked(0, 3), {require(MAY_SATURATE); store(0, 255)})}.
 */
public interface MacroAssembler {
    /** What a thread can be asked about. It stays the same while the thread is in compiled code. */
    enum Flag { MAY_SATURATE, INPUT_HAS_ENDED }

    CellWidth width();

    /** Keeps the low bits of the value. */
    void store(int offset, Value value);

    /** Adds or subtracts, and keeps the low bits. */
    void add(int offset, Value amount, boolean subtracts);

    /** Adds or subtracts an amount that a cell could hold. Fails if the result is out of the cell's range. */
    default void addChecked(int offset, Value amount, boolean subtracts) {
        require(amount.with(Operator.ABOVE, Values.room(offset, subtracts)), false);
        add(offset, amount, subtracts);
    }

    void setTemporary(Value value);

    /** Fails unless a comparison has this outcome. */
    void require(Value.Binary comparison, boolean outcome);

    /** Fails unless the flag is set. */
    void require(Flag flag);

    /** Fails if the cell lies beyond the high end of the window, or else the low end. */
    void requireInWindow(int offset, boolean high);

    void requireUnwatched(int offset);

    /** Fails if fewer steps are left. */
    void takeSteps(Value steps);

    /** Adds to the profiler's count for the loop that opens at a row. */
    void countIterations(int row, Value iterations);

    /** Reads a value into a cell that is no narrower. Fails if the buffer is empty. */
    void read(int offset, CellWidth unit);

    /** Writes as many of a cell's low bits as the unit has. Fails if the buffer is full. */
    void write(int offset, CellWidth unit);

    /** Runs the macros of the body, and those of the fallback if one of them fails, which should be rare. */
    void attempt(Runnable body, Runnable fallback);
}
