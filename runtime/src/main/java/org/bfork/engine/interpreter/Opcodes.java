package org.bfork.engine.interpreter;

/** The interpreter's instructions, each with its operands. Cells and distances are in bytes. */
final class Opcodes {
    /** cell, amount. */
    static final int ADD = 0;
    /** cell, value. */
    static final int SET = 1;
    /** cell, amount, cell, amount. */
    static final int ADD_TWO = 2;
    /** cell, source, factor: adds a multiple of the source. */
    static final int ADD_MULTIPLE = 3;
    /** cell, source, factor, value: adds a multiple of the source, and then sets the source. */
    static final int TRANSFER = 4;
    /** cell, constant, source, factor, source, factor: sets the cell to the sum. */
    static final int LINEAR = 5;
    /** cell, index of a polynomial. */
    static final int EVALUATE = 6;
    /** cell, amount, site. */
    static final int BOUNDED_ADD = 7;
    /** cell, factor, site, source. */
    static final int BOUNDED_ADD_MULTIPLE = 8;
    /** cell, site. */
    static final int OUTPUT = 9;
    /** cell, site. */
    static final int INPUT = 10;
    /** distance. */
    static final int MOVE = 11;
    /** site. */
    static final int EXIT = 12;
    /** lowest cell, highest cell, site. */
    static final int GUARD = 13;
    /** cell, target: jumps if the cell is 0. */
    static final int TEST = 14;
    /** cell, target, lowest cell, highest cell, site: a test, and a guard if it does not jump. */
    static final int TEST_GUARD = 15;
    /** cell, target, site: jumps back unless the cell is 0. */
    static final int REPEAT = 16;
    /** distance, cell, target, lowest cell, highest cell, site: moves, and jumps back past a guard unless at a 0. */
    static final int MOVE_REPEAT = 17;
    /** cell, stride, sought, site. */
    static final int SCAN = 18;
    /** index of a skip. */
    static final int SKIP = 19;

    private Opcodes() { }
}
