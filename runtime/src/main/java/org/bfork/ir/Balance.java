package org.bfork.ir;

/**
 * How the count of some code differs from the truth at a {@link Site} or an {@link Entry}. Elsewhere it has paid for
 * just the passes that have begun.
 *
 * @param owed what has begun, and is not paid for
 * @param advanced what is paid for, and has not begun
 * @param stride if this is not 0, the code is in a scan, and owes that much for each such distance that it has come
 */
public record Balance(Charges owed, Charges advanced, int stride) {
    public static final Balance EVEN = new Balance(Charges.NONE, Charges.NONE, 0);

    public static Balance owing(Charges owed) {
        return owed.isEmpty() ? EVEN : new Balance(owed, Charges.NONE, 0);
    }
}
