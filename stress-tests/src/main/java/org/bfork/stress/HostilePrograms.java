package org.bfork.stress;

import static org.bfork.stress.Snippets.FREE;
import static org.bfork.stress.Snippets.at;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Makes programs that are built to strain the limits: each is a few hostile shapes, of sizes from tiny to huge. Many
 * never end, and what they do depends on the dialect. They are meant to read an input of bytes that are not 0.
 */
public final class HostilePrograms {
    private static final int SHAPES = 8;
    /** Each leaves the pointer where it was. */
    private static final List<String> STATEMENTS = List.of("+-", "><", ">+<", ">[-]<", ">[->+<]<", ">>[-<+>]<<",
            ">+[-[-[-[->+<]]]]<", ">[>+>+<<-]>>[<<+>>-]<<<", ">+<[>-]>[>]<<", ">[>[->+>+<<]>>[-<<+>>]<<<-]<", ">,<",
            ">>-<<[>]>+[->+>.<]<<-", ">>>+<<<[>>>-]>>>[->+>>]<<<<<<", ">+<[>-<[->>+<<]]>>[-<<+>>]<[->>+<<]<+");

    private final SplittableRandom random;
    private final int commands;

    private HostilePrograms(long seed, int commands) {
        this.random = new SplittableRandom(seed);
        this.commands = commands;
    }

    /** The program for a seed, in which no shape has much more than so many commands. */
    public static String generate(long seed, int commands) {
        HostilePrograms programs = new HostilePrograms(seed, commands);
        // Seeds in a row begin with each shape in turn.
        return ">".repeat(FREE) + programs.shape(Math.floorMod(seed, SHAPES))
                + repeat(programs.random.nextInt(3), _ -> programs.shape(programs.random.nextInt(SHAPES)));
    }

    private String shape(int kind) {
        String code = switch (kind) {
            case 0 -> hugeBody();
            case 1 -> deepNest();
            case 2 -> highPowers();
            case 3 -> wideLoops();
            case 4 -> longScans();
            case 5 -> growth();
            case 6 -> forks();
            default -> "Y".repeat(upTo(12)) + oneOf("", ">>") + shape(random.nextInt(SHAPES - 1));
        };
        return oneOf(code, code + ".", "+[>" + code + "<]", "+[" + code + "[-]+]", "Y[" + code + "]");
    }

    private String hugeBody() {
        String one = statement();
        boolean uniform = random.nextBoolean();
        String body = repeat(upTo(commands / (uniform ? one.length() : 16)), _ -> uniform ? one : statement());
        return oneOf("+[>+[-" + body + "]<]", oneOf("+[", ",[", "-[") + body + oneOf("]", "-]", ">+]", "<+]"));
    }

    private String deepNest() {
        String open = oneOf("+[", "+[>", ",[.", "++[->", "+[>+<-", "+[Y", ">+<[>-]>[-<,");
        String close = oneOf(">>]<<", "]", "<-]", ",]", "[-]]", "<]");
        int depth = upTo(commands / 8);
        return open.repeat(depth) + oneOf(statement(), spread(upTo(commands / 3))) + close.repeat(depth);
    }

    /** Multiplies a sum of inputs by itself again and again, which a polynomial cannot follow for long. */
    private String highPowers() {
        int inputs = upTo(24);
        String square = ">>[-]>[-]>[-]<<<<>[->+>+<<]>[->[-<<+>>>+<]>[-<+>]<<]>[-]<<<";
        String sum = repeat(inputs, i -> at(5 + i, "[-" + "<".repeat(4 + i) + "+>+" + ">".repeat(3 + i) + "]")
                + at(2, "[-" + at(3 + i, "+") + "]"));
        String loop = ",[-" + sum + square.repeat(upTo(40)) + "]";
        return repeat(inputs, i -> at(5 + i, ",")) + loop.repeat(upTo(1 + commands / loop.length()));
    }

    private String wideLoops() {
        int width = upTo(commands / 3);
        return (oneOf("+", ",", ">+<") + "[-" + spread(width) + "]").repeat(upTo(1 + commands / 3 / width));
    }

    /** Lays a trail of up to millions of cells, and goes back and forth along it. */
    private String longScans() {
        int stride = upTo(40);
        String forth = ">".repeat(stride);
        String back = "<".repeat(stride);
        int marks = upTo(Math.min(20_000, 1 + commands / 4 / stride));
        String far = forth.repeat(marks);
        String lay = "+".repeat(upTo(255)) + "[[-" + far + "+" + back.repeat(marks) + "]" + ("+" + forth).repeat(marks)
                + "-]";
        String work = oneOf("", "", "+-", "+-".repeat(upTo(commands / 4)), "[-]+", "[->+<]+");
        return forth + lay + back + "[[" + work + back + "]" + forth + "[" + forth + "]" + back + oneOf("", "-") + "]";
    }

    private String growth() {
        String step = oneOf(">", "<").repeat(upTo(commands));
        return "+[" + step + oneOf("+", "+.", "+Y+", "[-]+", ",") + "]";
    }

    private String forks() {
        String tape = oneOf("", at(upTo(commands / 2), "+"));
        return tape + oneOf("+[Y+]", "+[Y[-]+]", "+[Y]", "+[>Y[<->-]<]", "+[Y.+]", "+[Y,+]", "Y".repeat(upTo(60)),
                "Y".repeat(upTo(20)) + "+[]", "Y".repeat(upTo(20)) + "+[.]", "Y[".repeat(500) + "[-]]".repeat(500));
    }

    /** Adds to each of so many cells. */
    private static String spread(int cells) {
        return ">+".repeat(cells) + "<".repeat(cells);
    }

    private String statement() {
        return STATEMENTS.get(random.nextInt(STATEMENTS.size()));
    }

    /** Half of the sizes are near the most, and the others as likely in any order of magnitude. */
    private int upTo(int most) {
        double size = random.nextBoolean() ? most * random.nextDouble(0.5, 1) : Math.pow(most, random.nextDouble());
        return Math.max(1, (int) size);
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String repeat(int count, IntFunction<String> piece) {
        StringBuilder code = new StringBuilder();
        for (int i = 0; i < count; i++) {
            code.append(piece.apply(i));
        }
        return code.toString();
    }
}
