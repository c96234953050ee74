package org.bfork.ir;

import java.util.List;
import org.bfork.machine.CellWidth;

/**
 * Something that some commands do, and how often: {@code times} the product of the factors, each of which is taken as
 * a cell would hold it, unsigned.
 *
 * @param subject the row of the loop that iterates, or the offset of the cell that is changed
 */
public record Charge(Kind kind, int subject, int times, List<Polynomial> factors) {
    /** What is done. */
    public enum Kind { STEP, ITERATION, CHANGE }

    /** How often, on a tape's memory with the base pointer at an address; or -1 if a long cannot hold that. */
    public long evaluate(CellWidth width, byte[] memory, int base) {
        long product = times;
        for (int i = 0; i < factors.size(); i++) {
            product = Amounts.times(product, factors.get(i).evaluate(width, memory, base) & width.top());
        }
        return product;
    }

    Charge with(int otherTimes, List<Polynomial> otherFactors) {
        return new Charge(kind, subject, otherTimes, otherFactors);
    }

    /** Whether they differ in {@code times} at most. */
    boolean isLike(Charge other) {
        boolean like = kind == other.kind && subject == other.subject && factors.size() == other.factors.size();
        for (int i = 0; like && i < factors.size(); i++) {
            like = factors.get(i).sameAs(other.factors.get(i));
        }
        return like;
    }
}
