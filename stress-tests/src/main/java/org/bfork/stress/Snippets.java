package org.bfork.stress;

import java.util.ArrayList;
import java.util.List;

/**
 * Pieces of Brainfork that can be joined and nested. Each starts and ends at cell 0, and meets no rule of a dialect.
 * Cells 0 and 1 are for forks, and the snippets leave all cells from {@link #FREE} on to their callers.
 */
public final class Snippets {
    /** The first cell that no snippet uses. */
    public static final int FREE = 10;

    private static final int SCRATCH = 2;
    private static final int IS_PARENT = 3;
    private static final int FIRST_COUNTER = 4;
    private static final int MOST_PASSES = 250;

    /** Loops for ever. */
    public static final String SPIN = at(SCRATCH, "+[]");
    /** Reads a byte and writes it. */
    public static final String ECHO = at(SCRATCH, ",.[-]");
    /** Makes this pass the last of every loop that the thread is in. */
    public static final String LEAVE = at(FIRST_COUNTER, "[-]+>".repeat(FREE - FIRST_COUNTER)
            + "<".repeat(FREE - FIRST_COUNTER));

    private Snippets() { }

    /** Runs code at a cell. */
    public static String at(int cell, String code) {
        return ">".repeat(cell) + code + "<".repeat(cell);
    }

    /** Writes ASCII text. */
    public static String write(String text) {
        StringBuilder code = new StringBuilder();
        int value = 0;
        for (int i = 0; i < text.length(); i++) {
            int step = text.charAt(i) - value;
            code.append((step < 0 ? "-" : "+").repeat(Math.abs(step))).append('.');
            value += step;
        }
        return at(SCRATCH, code + "[-]");
    }

    /** Forks. The child runs this code, and then both go on. */
    public static String fork(String child) {
        return "Y[-<" + child + "]";
    }

    /** Forks. Each runs its own code, and then both go on. */
    public static String fork(String child, String parent) {
        return at(IS_PARENT, "+") + fork(at(IS_PARENT, "-") + child) + at(IS_PARENT, "[-") + parent
                + at(IS_PARENT, "]");
    }

    /** Repeats code that has no such loop of its own. The count must have no prime factor above 250. */
    public static String repeat(long count, String body) {
        String code = body;
        int counter = FIRST_COUNTER;
        for (int passes : factors(count)) {
            code = at(counter, "[-]" + "+".repeat(passes) + "[") + code + at(counter, "-]");
            counter++;
        }
        return code;
    }

    /** Repeats code until it runs {@link #LEAVE}. */
    public static String forever(String body) {
        return at(FIRST_COUNTER, "[-]+[+") + body + at(FIRST_COUNTER, "-]");
    }

    /** One thread starts this many children, one after another. Each runs the code, and then all go on. */
    public static String spawn(long children, String child) {
        return repeat(children, fork(child + LEAVE));
    }

    /** Each child starts the next. Each parent runs the code, and then all go on. */
    public static String chain(long links, String parent) {
        return repeat(links, fork("", parent + LEAVE));
    }

    /** Makes 2^depth threads, each with a name of its own in binary. A serial run takes the highest name first. */
    public static String tree(int depth) {
        StringBuilder code = new StringBuilder();
        for (int digit = FREE; digit < FREE + depth; digit++) {
            code.append(at(digit, "+".repeat('0'))).append(fork(at(digit, "+")));
        }
        return code.toString();
    }

    /** Writes the name that {@link #tree} gave the thread. */
    public static String writeName(int depth) {
        return at(FREE, ".>".repeat(depth) + "<".repeat(depth));
    }

    private static List<Integer> factors(long count) {
        if (count < 1) {
            throw new IllegalArgumentException("a loop has 1 or more passes, not " + count);
        }
        List<Integer> factors = new ArrayList<>();
        for (long rest = count; rest > 1; rest /= factors.getLast()) {
            int factor = MOST_PASSES;
            while (rest % factor != 0) {
                factor--;
            }
            if (factor == 1 || FIRST_COUNTER + factors.size() == FREE) {
                throw new IllegalArgumentException("cannot count to " + count + " with nested loops");
            }
            factors.add(factor);
        }
        return factors;
    }
}
