package org.bfork.stress.benchmark;

import java.util.Arrays;

/** The interpreter that an embedder would write: a switch, a jump table and a fresh tape. Its rules are bfi's. */
final class PlainInterpreter {
    private static final int CELLS = 30_000;

    private final char[] code;
    private final int[] partners;

    /** For nothing but commands, with matching brackets. */
    PlainInterpreter(String commands) {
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
                case '>' -> pointer = pointer == CELLS - 1 ? 0 : pointer + 1;
                case '<' -> pointer = pointer == 0 ? CELLS - 1 : pointer - 1;
                case '+' -> tape[pointer]++;
                case '-' -> tape[pointer]--;
                case ',' -> tape[pointer] = 0;
                case '[' -> pc = tape[pointer] == 0 ? partners[pc] : pc;
                case ']' -> pc = partners[pc] - 1;
                default -> {
                    output = written < output.length ? output : Arrays.copyOf(output, 2 * written);
                    output[written++] = tape[pointer];
                }
            }
        }
        return Arrays.copyOf(output, written);
    }
}
