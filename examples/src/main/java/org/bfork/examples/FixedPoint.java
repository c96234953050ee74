package org.bfork.examples;

/**
 * Arithmetic on signed numbers of seven hexadecimal digits, five of them after the point, in two's complement. A digit
 * has a cell to itself, so a product of two digits plus a digit and a carry just fits 8 bits: nothing ever saturates.
 */
final class FixedPoint {
    private static final int DIGIT_BITS = 4;
    private static final int BASE = 1 << DIGIT_BITS;
    private static final int FRACTION_DIGITS = 5;
    private static final int WHOLE_DIGITS = 2;
    private static final int DIGITS = FRACTION_DIGITS + WHOLE_DIGITS;

    /** The integer that stands for 1. */
    static final int ONE = 1 << (DIGIT_BITS * FRACTION_DIGITS);

    /** Where a number is on the tape, lowest digit first. */
    record Register(int first) {
        int digit(int place) {
            return first + place;
        }
    }

    private final Assembler code;
    private final Register multiplier;
    private final Register product;
    private final int placesLeft;
    private final int factor;
    private final int spare;
    private final int untilCarry;
    private final int carry;

    /** Allocates the scratch cells, which are 0 between operations. */
    FixedPoint(Assembler code) {
        this.code = code;
        this.multiplier = allocate();
        this.placesLeft = code.allocate(1);
        this.product = new Register(code.allocate(DIGITS + WHOLE_DIGITS + 1));
        this.carry = code.allocate(1);
        this.untilCarry = code.allocate(3);
        this.factor = code.allocate(1);
        this.spare = code.allocate(1);
    }

    Register allocate() {
        return new Register(code.allocate(DIGITS));
    }

    void clear(Register number) {
        for (int place = 0; place < DIGITS; place++) {
            code.clear(number.digit(place));
        }
    }

    /** Like the other sums, this leaves digits above 15 until {@link #carry(Register)}. */
    void addConstant(Register target, int value) {
        for (int place = 0; place < DIGITS; place++) {
            code.add(target.digit(place), (value >> (DIGIT_BITS * place)) & (BASE - 1));
        }
    }

    void add(Register target, Register number) {
        for (int place = 0; place < DIGITS; place++) {
            addDigit(target.digit(place), number.digit(place));
        }
    }

    /** Subtracts by adding the complement, and leaves {@code number} 0. */
    void drainFrom(Register target, Register number) {
        code.add(target.digit(0), 1);
        for (int place = 0; place < DIGITS; place++) {
            int digit = target.digit(place);
            code.add(digit, BASE - 1);
            code.countDown(number.digit(place), () -> code.add(digit, -1));
        }
    }

    /** Brings every digit below 16 again. */
    void carry(Register number) {
        for (int place = 0; place < DIGITS; place++) {
            carry(number.digit(place), place + 1 < DIGITS ? number.digit(place + 1) : carry);
        }
        code.clear(carry);
    }

    /** Makes the cell {@code flag} non-zero if a number that is not negative has reached a whole bound below 16. */
    void flagAtLeast(int flag, Register number, int bound) {
        addDigit(flag, number.digit(FRACTION_DIGITS + 1));
        addDigit(factor, number.digit(FRACTION_DIGITS));
        code.add(factor, BASE - bound);
        carry(factor, flag);
        code.clear(factor);
    }

    /** Replaces a number between -11 and 11 by its square, rounded down. */
    void square(Register number) {
        dropSign(number);
        add(multiplier, number);
        code.add(placesLeft, DIGITS);
        code.countDown(placesLeft, () -> {
            code.move(multiplier.digit(0), factor);
            shiftDown(multiplier, DIGITS);
            addMultiple(number);
            code.clear(product.digit(0));
            shiftDown(product, DIGITS + WHOLE_DIGITS + 1);
        });
        clear(number);
        moveAll(product, number);
    }

    private void dropSign(Register number) {
        addDigit(factor, number.digit(DIGITS - 1));
        code.ifNonZero(factor, () -> {
            drainFrom(multiplier, number);
            moveAll(multiplier, number);
            carry(number);
        });
    }

    /** One row of a long multiplication, placed so that the shifts which follow drop just the surplus fraction. */
    private void addMultiple(Register number) {
        code.countDown(factor, () -> add(new Register(product.digit(WHOLE_DIGITS)), number));
        for (int place = WHOLE_DIGITS; place < WHOLE_DIGITS + DIGITS; place++) {
            carry(product.digit(place), product.digit(place + 1));
        }
    }

    private void shiftDown(Register number, int digits) {
        for (int place = 1; place < digits; place++) {
            code.move(number.digit(place), number.digit(place - 1));
        }
    }

    private void moveAll(Register number, Register target) {
        for (int place = 0; place < DIGITS; place++) {
            code.move(number.digit(place), target.digit(place));
        }
    }

    private void addDigit(int target, int digit) {
        code.move(digit, target, spare);
        code.move(spare, digit);
    }

    /** Divides a cell by 16: the remainder stays, and the quotient is added to {@code next}. */
    private void carry(int digit, int next) {
        code.add(untilCarry, BASE);
        code.countDown(digit, () -> {
            code.add(untilCarry, -1);
            code.ifZero(untilCarry, () -> {
                code.add(untilCarry, BASE);
                code.add(next, 1);
            });
        });
        code.add(digit, BASE);
        code.countDown(untilCarry, () -> code.add(digit, -1));
    }
}
