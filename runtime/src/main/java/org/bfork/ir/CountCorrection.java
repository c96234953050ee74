package org.bfork.ir;

/**
 * How the count of steps differs from the truth at a {@link SideExit}. Elsewhere, code has paid for exactly the
 * iterations that have begun.
 *
 * @param owed what has begun, and is not paid for
 * @param advanced what is paid for, and has not begun
 * @param stride in a scan, the distance for each of which that much is owed; and else 0
 */
public record CountCorrection(Charges owed, Charges advanced, int stride) {
    public static final CountCorrection NONE = new CountCorrection(Charges.NONE, Charges.NONE, 0);

    public static CountCorrection owing(Charges owed) {
        return owed.isEmpty() ? NONE : new CountCorrection(owed, Charges.NONE, 0);
    }
}
