package org.bfork.stress.benchmark;

import static org.bfork.stress.Snippets.at;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Plain Brainfuck in which nearly all of the code is hot. */
final class HotPrograms {
    private static final int VARIABLES = 6;
    /** The scratch cells follow the variables, and are 0 between statements. */
    private static final int LEFT = VARIABLES;
    private static final int RIGHT = LEFT + 1;
    private static final int FLAG = RIGHT + 1;
    private static final int SPARE = FLAG + 1;
    private static final int MOST_PASSES = 250;
    /** Goes to the end of a trail of one cell and back, which no pass of the optimiser can leave out. */
    private static final String SHORT_SCAN = ">+[>]<-<";

    private HotPrograms() { }

    /** What a dense program is made of. */
    enum Statements {
        /** As a compiler that inlines its arithmetic makes them, with loops in loops. */
        ARITHMETIC,
        /** Additions and flat loops alone, which an optimiser folds to almost nothing. */
        STRAIGHT,
        /** Each lays a short trail, and scans it both ways. */
        SCANS
    }

    /** A loop of 100 passes over about so many commands. */
    static String dense(Statements kind, int commands) {
        RandomGenerator random = new SplittableRandom(commands);
        StringBuilder code = new StringBuilder("++++++++++[>++++++++++[>");
        while (code.length() < commands) {
            code.append(switch (kind) {
                case ARITHMETIC -> withoutIdleMoves(statement(random));
                case STRAIGHT -> ">" + "+".repeat(random.nextInt(1, 6)) + ">" + "+".repeat(random.nextInt(1, 6))
                        + "[->+<]<[-<+>]<";
                case SCANS -> ">" + "+>".repeat(random.nextInt(1, 7)) + "<[<]>[>]<[-<]";
            });
        }
        return code + "<-]<-]>>" + ".>".repeat(VARIABLES);
    }

    /** Loops that run once, so many deep, inside loops of about so many times 255 passes. */
    static String deep(int depth, int rounds) {
        return repeated(rounds, "+[>".repeat(depth) + SHORT_SCAN + "<[>]<-]".repeat(depth));
    }

    /** So many small loops of 20 passes side by side, likewise. */
    static String wide(int loops, int rounds) {
        return repeated(rounds, ("+".repeat(20) + "[>" + SHORT_SCAN + "<-]").repeat(loops));
    }

    private static String repeated(int rounds, String body) {
        int outer = Math.ceilDiv(rounds, MOST_PASSES);
        return "+".repeat(outer) + "[>" + "+".repeat(rounds / outer) + "[>-[>" + body + "<-]<-]<-]+.";
    }

    private static String statement(RandomGenerator random) {
        int target = random.nextInt(VARIABLES);
        String operands = addTo(LEFT, random.nextInt(VARIABLES)) + at(LEFT, "+".repeat(random.nextInt(9)))
                + addTo(RIGHT, random.nextInt(VARIABLES));
        String pass = switch (random.nextInt(4)) {
            case 0 -> at(target, "+");
            case 1 -> addTo(target, RIGHT);
            // What the left operand has more than the right.
            case 2 -> at(FLAG, "+") + at(RIGHT, "[-") + at(FLAG, "-") + move(RIGHT, SPARE) + at(RIGHT, "]")
                    + move(SPARE, RIGHT) + move(FLAG, target);
            default -> at(LEFT, "[-]") + move(RIGHT, target);
        };
        return operands + at(LEFT, "[-") + pass + at(LEFT, "]") + at(RIGHT, "[-]");
    }

    private static String addTo(int target, int source) {
        return at(source, "[-") + at(target, "+") + at(SPARE, "+") + at(source, "]") + move(SPARE, source);
    }

    private static String move(int source, int target) {
        return at(source, "[-") + at(target, "+") + at(source, "]");
    }

    private static String withoutIdleMoves(String code) {
        String shorter = code.replace("<>", "");
        return shorter.length() == code.length() ? code : withoutIdleMoves(shorter);
    }
}
