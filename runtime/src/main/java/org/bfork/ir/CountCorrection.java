package org.bfork.ir;

/**
 * How the count of some code differs from the truth at a {@link SideExit} or an {@link OsrEntry}. Elsewhere it has paid
 * for just the iterations that have begun.
 *
 * @param owed what has begun, and is not paid for
 * @param advanced what is paid for, and has not begun
 * @param stride if this is not 0, the code is in a scan, and owes that much for each such distance that it has come
 */
public record CountCorrection(Charges owed, Charges advanced, int stride) {
    public static final CountCorrection NONE = new CountCorrection(Charges.NONE, Charges.NONE, 0);

    public static CountCorrection owing(Charges owed) {
        return owed.isEmpty() ? NONE : new CountCorrection(owed, Charges.NONE, 0);
    }
}
