package org.bfork.syntax;

import java.util.ArrayList;
import java.util.List;
import org.bfork.model.Dialect;
import org.bfork.model.Position;
import org.bfork.model.Source;
import org.jspecify.annotations.Nullable;

/**
 * A parsed program. A command is known by its index, which is also a thread's program counter. What is stored is rows:
 * equal moves or additions that follow each other make one, and any other command is a row of its own.
 */
public final class Commands {
    private final Dialect dialect;
    private final RowIndex rowIndex;
    private final byte[] symbols;
    /** For a bracket its partner, for a fork 1 if it is in prose, and for a move or an addition its row's end. */
    private final int[] operands;
    private final int size;
    private final int loops;
    /** It changes only in {@link #adoptText}. */
    private Source source;
    /** Found on first use, since most runs never ask for a position. */
    private volatile @Nullable TextIndex offsets;
    /** Likewise. */
    private volatile @Nullable StepIndex steps;

    Commands(Source source, Dialect dialect, RowIndex rowIndex, byte[] symbols, int[] operands, int size,
            int loops) {
        this.source = source;
        this.dialect = dialect;
        this.rowIndex = rowIndex;
        this.symbols = symbols;
        this.operands = operands;
        this.size = size;
        this.loops = loops;
    }

    public Source source() {
        return source;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** The number of commands, which is the index of {@link Command#END}. */
    public int size() {
        return size;
    }

    /** The number of rows, which is the row of {@link Command#END}. */
    public int rows() {
        return rowOf(size);
    }

    public int loops() {
        return loops;
    }

    public boolean hasFork() {
        for (int row = rows() - 1; row >= 0; row--) {
            if (ofRow(row) == Command.FORK) {
                return true;
            }
        }
        return false;
    }

    /**
     * Takes the text of a program that differs only in its comments, so that a debugger can keep its run and its code.
     * Returns false if the commands differ. No other thread may be asking for positions.
     */
    public boolean adoptText(Commands other) {
        int rows = rows();
        boolean isSame = size == other.size && rows == other.rows();
        for (int row = 0; isSame && row < rows; row++) {
            isSame = symbols[row] == other.symbols[row] && (!isArithmetic(row) || operands[row] == other.operands[row]);
        }
        if (isSame) {
            // A fork may have come into a sentence, or out of one.
            System.arraycopy(other.operands, 0, operands, 0, rows);
            source = other.source;
            offsets = null;
        }
        return isSame;
    }

    /** The row that holds a command, counted from 0. */
    public int rowOf(int index) {
        return rowIndex.rowOf(index);
    }

    /** The first command of a row. It takes time in proportion to the logarithm of the program's size. */
    public int startOfRow(int row) {
        return rowIndex.startOf(row);
    }

    /** Whether a command is the first of its row. */
    public boolean startsRow(int index) {
        return rowIndex.isStart(index);
    }

    public Command at(int index) {
        return ofRow(rowOf(index));
    }

    public Command ofRow(int row) {
        return Command.ofSymbol(symbols[row]);
    }

    /** The same as a {@link Command#symbol()}, which is quicker to switch on. */
    public byte symbolOfRow(int row) {
        return symbols[row];
    }

    /** For a bracket its partner, and for a row of moves or additions the command after it. */
    public int operandOfRow(int row) {
        return operands[row];
    }

    /** The index of the bracket that matches this one. */
    public int partner(int bracket) {
        return operands[rowOf(bracket)];
    }

    /** How many times a move or an addition stands in a row, from this one on. */
    public int repeats(int index) {
        return operands[rowOf(index)] - index;
    }

    /** The command after this one, or after the row of equal moves or additions that starts here. */
    public int nextRow(int index) {
        int row = rowOf(index);
        return isArithmetic(row) ? operands[row] : index + 1;
    }

    /** The {@code [} of each loop that holds a command, innermost first. A loop holds its {@code ]} alone. */
    public List<Integer> loopsAround(int command) {
        List<Integer> loops = new ArrayList<>();
        int pc = 0;
        while (pc < command) {
            boolean isLoop = at(pc) == Command.OPEN;
            if (isLoop && partner(pc) >= command) {
                loops.add(pc);
            }
            pc = isLoop && partner(pc) < command ? partner(pc) + 1 : nextRow(pc);
        }
        return loops.reversed();
    }

    /** Whether the loop that opens at a row holds nothing but moves and additions, in at most so many rows. */
    public boolean isFlat(int openRow, int rows) {
        return ofRow(openRow + 1 + arithmeticRowsAfter(openRow, rows)) == Command.CLOSE;
    }

    /** How many rows of moves and additions follow a row, counted up to a bound. */
    public int arithmeticRowsAfter(int row, int most) {
        int count = 0;
        while (count < most && isArithmetic(row + 1 + count)) {
            count++;
        }
        return count;
    }

    /** Whether this {@code Y} is part of a word or a sentence. */
    public boolean isInProse(int fork) {
        return operands[rowOf(fork)] == 1;
    }

    /** The command's index in the text. The end, and a bracket that lenience added, lie at the end of the text. */
    public int offset(int index) {
        TextIndex known = offsets;
        if (known == null) {
            known = new TextIndex(source, dialect, size);
            offsets = known;
        }
        return known.offsetOf(index);
    }

    /** The first command at or after an index in the text, or else the end. */
    public int firstFrom(int offset) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (offset(middle) < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public Position position(int index) {
        return source.position(offset(index));
    }

    public StepIndex steps() {
        StepIndex known = steps;
        if (known == null) {
            known = new StepIndex(this);
            steps = known;
        }
        return known;
    }

    /** The first command of the row before the one that starts here. */
    int rowStartBefore(int start) {
        return rowIndex.startOfRowAt(start - 1);
    }

    private boolean isArithmetic(int row) {
        return ofRow(row).isArithmetic();
    }
}
