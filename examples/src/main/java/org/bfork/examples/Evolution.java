package org.bfork.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;

/**
 * Evolves a short Brainfuck program that prints a word. It mutates one program, and keeps the mutant if that is better
 * or, less and less often, if it is worse (simulated annealing). The seed is fixed, and the limit is in steps, so every
 * machine finds the same program.
 */
public final class Evolution {
    private static final long SEED = 1221;
    private static final int MUTANTS = 400_000;
    /** Many mutants never end. */
    private static final RunOptions LIMITED = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxSteps(2_000));
    private static final List<String> GENES = List.of("+", "-", ">", "<", ".", "+++", "---");
    /** In commands: what a letter costs for each value that it is off, and what a missing or surplus one does. */
    private static final int COST_PER_VALUE = 4;
    private static final int COST_PER_LETTER = 600;
    private static final double FIRST_TEMPERATURE = 1;

    private final byte[] word;
    private final RandomGenerator random = new SplittableRandom(SEED);

    Evolution(String word) {
        this.word = word.getBytes(ISO_8859_1);
    }

    /** Takes the word. */
    public static void main(String[] args) {
        Optional<String> program = new Evolution(args.length > 0 ? args[0] : "Hello").search(MUTANTS);
        System.out.println(program.orElse("found none"));
    }

    /** The shortest of so many mutants that prints the word and ends. */
    Optional<String> search(int mutants) {
        Optional<String> best = Optional.empty();
        String current = "";
        int currentCost = Integer.MAX_VALUE;
        for (int i = 0; i < mutants; i++) {
            String mutant = mutate(current);
            Result result = Program.compile(mutant, Dialect.BRAINFUCK).run(new byte[0], LIMITED);
            if (result.ending() != Ending.COMPLETED) {
                continue;
            }
            int error = error(result.output());
            if (error == 0 && mutant.length() < best.map(String::length).orElse(Integer.MAX_VALUE)) {
                best = Optional.of(mutant);
            }
            int cost = error + mutant.length();
            if (cost - currentCost <= FIRST_TEMPERATURE * (mutants - i) / mutants * random.nextExponential()) {
                current = mutant;
                currentCost = cost;
            }
        }
        return best;
    }

    /** It compares the distances from letter to letter, so that mending one does not spoil all that follow. */
    private int error(byte[] output) {
        int error = COST_PER_LETTER * Math.abs(output.length - word.length);
        int offBefore = 0;
        for (int i = 0; i < Math.min(output.length, word.length); i++) {
            int off = output[i] - word[i];
            error += COST_PER_VALUE * Math.abs((byte) (off - offBefore));
            offBefore = off;
        }
        return error;
    }

    /** Makes one change or more, none of which unbalances the brackets. */
    private String mutate(String code) {
        StringBuilder mutant = new StringBuilder(code);
        do {
            int at = random.nextInt(mutant.length() + 1);
            int end = Math.min(mutant.length(), at + 1 + random.nextInt(random.nextBoolean() ? 2 : 40));
            switch (random.nextInt(5)) {
                case 0, 1 -> mutant.insert(at, gene());
                case 2, 3 -> mutant.replace(at, end, isBalanced(mutant, at, end) ? "" : mutant.substring(at, end));
                default -> mutant.insert(at, gene() + "[" + gene() + ">" + gene() + "<]>");
            }
        } while (random.nextBoolean());
        return mutant.toString();
    }

    private String gene() {
        return GENES.get(random.nextInt(GENES.size()));
    }

    private static boolean isBalanced(CharSequence code, int from, int to) {
        int depth = 0;
        for (int i = from; i < to && depth >= 0; i++) {
            depth += code.charAt(i) == '[' ? 1 : code.charAt(i) == ']' ? -1 : 0;
        }
        return depth == 0;
    }
}
