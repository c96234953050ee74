package org.bfork.reference;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.bfork.model.TapeEdge;

/** Makes programs that are rich in the shapes that optimisers rewrite, and dialects that make those shapes fail. */
public final class RandomPrograms {
    private static final int MAX_DEPTH = 4;
    private static final long[] TAPE_SIZES = {1, 2, 3, 5, 8, 13, 33, 70, 300, 30_000, 30_000};
    private static final long[] EOF_VALUES = {0, -1, -2, -3, 1, 254};
    private static final int[] INPUT_BYTES = {0, 1, 2, 3, 5, 10, 17, 127, 128, 253, 254, 255};

    private final Random random;
    private final int forkPercent;

    /** A program with its rules and its input. Many do not end. */
    public record Case(String code, Dialect dialect, byte[] input) {
        @Override
        public String toString() {
            return code + " in " + dialect + " on " + Arrays.toString(input);
        }
    }

    private RandomPrograms(long seed, int forkPercent) {
        // Random's first values are alike for seeds that are near each other.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.forkPercent = forkPercent;
    }

    /** The case for a seed, in which about this many of 100 statements are forks. */
    public static Case generate(long seed, int forkPercent) {
        RandomPrograms programs = new RandomPrograms(seed, forkPercent);
        return programs.inSomeFormats(new Case(programs.program(), programs.dialect(), programs.input()));
    }

    private Case inSomeFormats(Case onBytes) {
        if (chance(70)) {
            return onBytes;
        }
        Dialect dialect =
                onBytes.dialect().withInputFormat(oneOf(Format.values())).withOutputFormat(oneOf(Format.values()));
        return new Case(onBytes.code(), dialect, dialect.inputFormat() == Format.BYTES ? onBytes.input()
                : RandomInputs.generate(random, dialect, onBytes.input().length, 5));
    }

    private Dialect dialect() {
        return Dialect.BRAINFORK
                .withCellBits(chance(40) ? 8 : 8 << random.nextInt(4))
                .withCellOverflow(chance(35) ? CellOverflow.WRAP : oneOf(CellOverflow.values()))
                .withTapeEdge(oneOf(TapeEdge.values()))
                .withTapeSize(TAPE_SIZES[random.nextInt(TAPE_SIZES.length)])
                .withEof(chance(30) ? OptionalLong.empty() : OptionalLong.of(EOF_VALUES[random.nextInt(6)]))
                .withFinalNewline(chance(10));
    }

    private byte[] input() {
        byte[] input = new byte[random.nextInt(12)];
        for (int i = 0; i < input.length; i++) {
            input[i] = (byte) INPUT_BYTES[random.nextInt(INPUT_BYTES.length)];
        }
        return input;
    }

    private String program() {
        StringBuilder code = new StringBuilder(move(random.nextInt(6)));
        int cells = random.nextInt(7);
        for (int i = 0; i < cells; i++) {
            code.append(chance(40) ? "," : add(random.nextInt(7))).append('>');
        }
        code.append(move(-random.nextInt(cells + 1))).append(statements(0, 1 + random.nextInt(7)));
        // Showing whether each cell is 0 brings out wrong high bits too.
        return code.append(chance(70) ? "<<<" : "").append(chance(70) ? ".>".repeat(9) : ".[.>]>".repeat(4)).toString();
    }

    private String statements(int depth, int count) {
        StringBuilder code = new StringBuilder();
        for (int i = 0; i < count; i++) {
            code.append(statement(depth));
        }
        return code.toString();
    }

    private String statement(int depth) {
        if (chance(forkPercent)) {
            return oneOf("Y", "Y", "Y.", "Y[" + balanced(depth + 1) + "[-]]", "Yes");
        }
        return switch (random.nextInt(depth < MAX_DEPTH ? 14 : 7)) {
            case 0, 1 -> add(small());
            case 2, 3 -> move(small());
            case 4 -> oneOf(".", ".", ",", "<>", "><", "+-", "-+");
            case 5 -> chance(65) ? scan() : shift();
            case 6 -> transfer();
            case 7 -> "[" + statements(depth + 1, random.nextInt(5)) + "]";
            case 8 -> chance(30) ? travel() : chance(50) ? walk() : countdown();
            case 9 -> fresh() + (chance(50) ? dispatch(depth) : wideCount(depth));
            case 10 -> fresh() + oneOf(cascade(depth), pointerConditional(depth), zeroTest(depth));
            default -> balanced(depth);
        };
    }

    /** Code that leaves the pointer where it was. */
    private String balanced(int depth) {
        String code = switch (random.nextInt(depth < MAX_DEPTH ? 14 : 6)) {
            case 0, 1 -> add(small());
            case 2 -> oneOf("[-]", "[-]", "[-]+", "[-]+++", "[+]", ".", ",");
            case 3 -> transfer();
            case 4 -> chance(50) ? transfer() : "[" + at(small(), oneOf("[-]", "[-]++")) + step() + "]";
            case 5 -> copy();
            case 6, 7 -> "[" + several(depth) + oneOf("[-]", transfer()) + (chance(30) ? several(depth) : "") + "]";
            case 8 -> "[-" + several(depth) + "]";
            case 9 -> pointerConditional(depth);
            case 10 -> cascade(depth);
            case 11 -> zeroTest(depth);
            default -> (chance(50) ? add(1 + random.nextInt(9)) : "") + "[" + several(depth) + step() + "]";
        };
        return chance(80) ? at(small(), code) : code;
    }

    private String several(int depth) {
        StringBuilder code = new StringBuilder();
        for (int i = random.nextInt(3); i >= 0; i--) {
            code.append(balanced(depth + 1));
        }
        return code.toString();
    }

    private String transfer() {
        StringBuilder targets = new StringBuilder();
        for (int i = random.nextInt(4); i > 0; i--) {
            targets.append(at(small(), add(chance(50) ? 1 : chance(10) ? 100 : small())));
        }
        return chance(50) ? "[" + step() + targets + "]" : "[" + targets + step() + "]";
    }

    private String copy() {
        int spare = small();
        return "[-" + at(small(), "+") + at(spare, "+") + "]" + at(spare, "[-" + at(-spare, "+") + "]");
    }

    private String scan() {
        int stride = chance(90) ? small() : small() * 9;
        return oneOf("[", "[", "[", "[-", "[+", "+[-") + move(stride) + oneOf("]", "]", "]", "+]");
    }

    /** Walks along the tape, and moves a cell of each record to the one before. */
    private String shift() {
        int stride = small();
        return "[" + at(small(), "[-" + at(-stride, oneOf("+", "+", "-", "++")) + "]") + move(stride) + "]";
    }

    /** Lays a trail of cells that is long enough for vector scans, and runs back and forth along it. */
    private String walk() {
        int stride = chance(90) ? small() : small() * 5;
        String forth = move(stride);
        String back = move(-stride);
        String trail = add(random.nextInt(chance(30) ? 150 : 30)) + "[[-" + at(stride, "+") + "]"
                + oneOf("+", "++") + forth + "-]";
        return forth + trail + back + "[" + oneOf("", "", "", "+", "-") + back + "]" + forth + "."
                + "[" + oneOf("", "", "+", at(1, "+")) + forth + "]" + back + "." + oneOf("", scan(), shift());
    }

    /** Carries an index and some values along an array, and at times works on what it passes. */
    private String travel() {
        int stride = chance(80) ? small() : small() * 3;
        StringBuilder pass = new StringBuilder();
        StringBuilder setUp = new StringBuilder(add(random.nextInt(chance(30) ? 90 : 12)));
        for (int cell = random.nextInt(5); cell >= 0; cell--) {
            int offset = cell * Integer.signum(stride);
            setUp.append(at(offset, add(random.nextInt(4))));
            pass.append(at(offset, "[-" + at(stride, chance(90) ? "+" : add(small())) + "]"))
                    .append(chance(25) ? balanced(MAX_DEPTH - 1) : "");
        }
        return fresh() + setUp + "[-" + pass + move(stride) + "]";
    }

    /** Counts two cells down together, and does something else whenever the second has run out. */
    private String countdown() {
        String setUp = (chance(60) ? ">".repeat(8) : "") + add(random.nextInt(chance(70) ? 60 : 255))
                + at(1, add(random.nextInt(12)));
        String whenOut = oneOf(add(1 + random.nextInt(9)), at(-2, "+") + "++++", "+++" + balanced(MAX_DEPTH));
        if (chance(40)) {
            // The second cell is refilled from a third, which makes a division.
            String refill = at(3, "[-" + at(-3, "+") + "]" + oneOf("", "", "+")) + at(4, oneOf("+", "--", "[-]+"));
            String count = step() + at(4, oneOf("+", "+", "++")) + ">" + step();
            return setUp + "[" + count + ">+<[>-]>[<" + refill + ">->]<<<]";
        }
        if (chance(50)) {
            return setUp + "[->" + step() + ">+<[>-]>[<" + whenOut + ">->]<<<]";
        }
        return setUp + "[->>[-]+<[->>+>+<<<]>>[-<<+>>]>[<<[-]>>[-]]<<[-<" + whenOut + ">]<" + step() + "<]";
    }

    /** Mostly goes where the cells ahead are still 0, as the idioms below need them to be. */
    private String fresh() {
        return chance(70) ? move(12) + (chance(50) ? "," : add(random.nextInt(9))) : "";
    }

    /** One of the ways to choose between two arms with the pointer. They go astray if the next cells are in use. */
    private String pointerConditional(int depth) {
        String code = switch (random.nextInt(4)) {
            case 0 -> ifZero(arm(depth));
            case 1 -> ">+<[" + arm(depth) + ">-]>[<" + arm(depth) + ">->]<<";
            case 2 -> ">[-]+>[-]<<[" + arm(depth) + ">-]>[-<" + arm(depth) + ">>]<<";
            default -> ">+<[>" + oneOf("", "+", ".") + ">>]>[<" + arm(depth) + ">>>>]<<<<>[-]<";
        };
        return chance(25) ? mirrored(code) : code;
    }

    private static String ifZero(String arm) {
        return ">>-<<[>]>+[->+<<" + arm + ">>]<<";
    }

    /** Mostly keeps clear of the conditional's cells, and is at times long enough to be left out while it is cold. */
    private String arm(int depth) {
        String work = chance(30) ? "" : chance(50) ? add(small()) : balanced(depth + 1);
        return at(chance(85) ? -3 - random.nextInt(3) : small(), work) + (chance(20) ? "<>".repeat(40) : "");
    }

    /** Steps a cell, and after each step does something if it has come to 0. */
    private String dispatch(int depth) {
        String step = oneOf("-", "-", "-", "+", "--");
        StringBuilder code = new StringBuilder();
        for (int i = 3 + random.nextInt(8); i > 0; i--) {
            code.append(ifZero(at(-3, add(i) + oneOf(".", ".", "")) + arm(depth + 1))).append(step);
        }
        return chance(50) ? code.toString()
                : at(-1, add(random.nextInt(40)) + "[->" + code + add(random.nextInt(12)) + "<]");
    }

    /** Takes one from a cell at each level of a nest of tests, as in a decimal digit's carry. */
    private String cascade(int depth) {
        String level = "[" + oneOf("-", "-", "-", "+") + at(small(), add(chance(70) ? 1 : small()));
        int levels = 1 + random.nextInt(10);
        String innermost = chance(30) ? "[" + several(depth) + "[-]]" : at(small(), add(small())) + transfer();
        return level.repeat(levels) + innermost + "]".repeat(levels);
    }

    /** Tests a cell by moving it away and back, with the next two cells for scratch. */
    private String zeroTest(int depth) {
        return (chance(50) ? ">[-]>[-]<<" : "") + carry(small(), oneOf("+", "-", balanced(depth + 1)));
    }

    private static String carry(int target, String change) {
        return ">+<[>-<[->>+<<]]>>[-<<+>>]<[-" + at(target - 1, change) + "]<";
    }

    /** Counts a number of two cells down, and another up, with a flag that says whether to go on. */
    private String wideCount(int depth) {
        String test = ">>>>++<<<<" + carry(4, "-") + at(-1, "[->>>>>>+<<<<<<]") + at(5, carry(-1, "-"))
                + at(5, "[-<<<<<<+>>>>>>]");
        String up = at(8, "+" + carry(3, "+"));
        String body = carry(-1, "-") + "-" + up + (chance(30) ? at(12, balanced(depth + 1)) : "");
        return at(-1, add(random.nextInt(4))) + add(random.nextInt(90)) + at(8, add(-random.nextInt(30))) + test
                + ">>>>[[-]<<<<" + body + test + ">>>>]>>>>.>>>";
    }

    private static String mirrored(String code) {
        return code.replace('<', ' ').replace('>', '<').replace(' ', '>');
    }

    private String step() {
        return chance(85) ? "-" : oneOf("+", "--", "---", "+++", "-+-");
    }

    private int small() {
        return (1 + random.nextInt(chance(70) ? 2 : 4)) * (chance(60) ? 1 : -1);
    }

    private static String at(int offset, String code) {
        return move(offset) + code + move(-offset);
    }

    private static String move(int distance) {
        return (distance < 0 ? "<" : ">").repeat(Math.abs(distance));
    }

    private static String add(int amount) {
        return (amount < 0 ? "-" : "+").repeat(Math.abs(amount));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
