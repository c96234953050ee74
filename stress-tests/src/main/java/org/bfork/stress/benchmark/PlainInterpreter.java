package org.bfork.stress.benchmark;

import java.util.Arrays;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/**
 * The interpreter that an embedder would write: a switch, a jump table and a fresh tape. It has 30,000 bytes, which
 * wrap or saturate, and edges that wrap or clamp.
 */
final class PlainInterpreter {
    private static final int CELLS = 30_000;

    private final char[] code;
    private final int[] partners;
    private final boolean wraps;
    private final int afterLast;
    private final int beforeFirst;
    private final byte keptAtEnd;
    private final byte storedAtEnd;
    private boolean hasEnded;

    /** For nothing but commands, with matching brackets. */
    PlainInterpreter(String commands, Dialect dialect) {
        this.wraps = dialect.cellOverflow() == CellOverflow.WRAP;
        this.afterLast = dialect.tapeEdge() == TapeEdge.WRAP ? 0 : CELLS - 1;
        this.beforeFirst = CELLS - 1 - afterLast;
        this.keptAtEnd = (byte) (dialect.eof().isPresent() ? 0 : -1);
        this.storedAtEnd = (byte) dialect.eof().orElse(0);
        this.code = commands.toCharArray();
        this.partners = new int[code.length];
        int[] open = new int[code.length];
        int depth = 0;
        for (int pc = 0; pc < code.length; pc++) {
            if (code[pc] == '[') {
                open[depth++] = pc;
            } else if (code[pc] == ']') {
                partners[pc] = open[--depth];
                partners[partners[pc]] = pc;
            }
        }
    }

    /** What it writes within so many steps, with no input. */
    byte[] run(long maxSteps) {
        byte[] tape = new byte[CELLS];
        byte[] output = new byte[16];
        int written = 0;
        int pointer = 0;
        int pc = 0;
        for (long steps = 0; pc < code.length && steps < maxSteps; steps++, pc++) {
            switch (code[pc]) {
                case '>' -> pointer = pointer == CELLS - 1 ? afterLast : pointer + 1;
                case '<' -> pointer = pointer == 0 ? beforeFirst : pointer - 1;
                case '+' -> tape[pointer] += (byte) (wraps || tape[pointer] != -1 ? 1 : 0);
                case '-' -> tape[pointer] -= (byte) (wraps || tape[pointer] != 0 ? 1 : 0);
                case ',' -> tape[pointer] = (byte) ((tape[pointer] & keptAtEnd) | storedAtEnd);
                case '[' -> pc = tape[pointer] == 0 ? partners[pc] : pc;
                case ']' -> pc = partners[pc] - 1;
                default -> {
                    output = written < output.length ? output : Arrays.copyOf(output, 2 * written);
                    output[written++] = tape[pointer];
                }
            }
        }
        hasEnded = pc == code.length;
        return Arrays.copyOf(output, written);
    }

    /** Whether the last run came to the program's end. */
    boolean hasEnded() {
        return hasEnded;
    }
}
