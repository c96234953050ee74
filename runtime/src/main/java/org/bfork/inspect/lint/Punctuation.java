package org.bfork.inspect.lint;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import org.bfork.model.CellOverflow;
import org.bfork.model.Source;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** Finds the commands that were written as punctuation, and leaves out those that do no harm. */
final class Punctuation {
    private static final int LEAST_MARKS_IN_MIXED_COMMENT = 3;

    private final Commands commands;
    private final DryRun dryRun;
    /** By command. */
    private final BitSet marks = new BitSet();
    /** The marks, and what else follows a letter, as in a web address. */
    private final BitSet amongWords = new BitSet();

    private Punctuation(Commands commands, DryRun dryRun) {
        this.commands = commands;
        this.dryRun = dryRun;
        String text = commands.source().text();
        BitSet offsets = Prose.punctuation(text);
        // Most programs have no punctuation, and then nothing else is asked.
        for (int pc = 0; pc < commands.size() && !offsets.isEmpty(); pc++) {
            int offset = commands.offset(pc);
            if (offsets.get(offset)) {
                marks.set(pc);
            }
            if (offsets.get(offset) || (offset > 0 && Character.isLetter(text.charAt(offset - 1)))) {
                amongWords.set(pc);
            }
        }
    }

    /** The commands that read as punctuation, and change what the program does if they run. */
    static BitSet harmful(Commands commands, DryRun dryRun) {
        Punctuation punctuation = new Punctuation(commands, dryRun);
        BitSet harmful = (BitSet) punctuation.marks.clone();
        if (!harmful.isEmpty()) {
            harmful.andNot(punctuation.inCommentLoops());
            harmful.andNot(punctuation.inEpilogue());
            harmful.andNot(punctuation.beforeClearing());
            harmful.andNot(punctuation.idleHyphens());
        }
        return harmful;
    }

    /** A loop that is mostly prose is taken at its word: its author knows the cell to be 0. */
    private BitSet inCommentLoops() {
        BitSet comments = new BitSet();
        Deque<Integer> marksBefore = new ArrayDeque<>();
        int seen = 0;
        for (int pc = 0; pc < commands.size(); pc++) {
            seen += amongWords.get(pc) ? 1 : 0;
            if (commands.at(pc) == Command.OPEN) {
                marksBefore.push(seen);
            } else if (commands.at(pc) == Command.CLOSE) {
                int open = commands.partner(pc);
                if (isProse(seen - marksBefore.pop(), pc - open - 1) && !dryRun.enters(open)
                        && !dryRun.testsInput(open)) {
                    comments.set(open, pc);
                }
            }
        }
        return comments;
    }

    /** Likewise for prose after a loop that runs long: the authors of endless programs put their comments there. */
    private BitSet inEpilogue() {
        BitSet epilogue = new BitSet();
        int start = dryRun.afterLongLoop().orElse(commands.size());
        if (isProse(amongWords.get(start, commands.size()).cardinality(), commands.size() - start)) {
            epilogue.set(start, commands.size());
        }
        return epilogue;
    }

    private static boolean isProse(int marks, int commands) {
        return marks == commands || (marks >= LEAST_MARKS_IN_MIXED_COMMENT && 2L * marks >= commands);
    }

    private BitSet beforeClearing() {
        BitSet found = new BitSet();
        marks.stream().filter(pc -> clears(pc + 1) && (isUndone(pc) || isMeant(pc))).forEach(found::set);
        return found;
    }

    private boolean isUndone(int mark) {
        return commands.at(mark) == Command.DECREMENT && !overflowFails();
    }

    /** The stop writes a value that was computed for nothing else. */
    private boolean isMeant(int mark) {
        return commands.at(mark) == Command.OUTPUT && mark > 0 && !marks.get(mark - 1) && adds(mark - 1);
    }

    /** Whether {@code [-]} or {@code [[-]} starts here. */
    private boolean clears(int pc) {
        int open = commands.at(pc) == Command.OPEN && commands.at(pc + 1) == Command.OPEN ? pc + 1 : pc;
        return commands.at(open) == Command.OPEN && commands.partner(open) == open + 2
                && commands.at(open + 1) == Command.DECREMENT;
    }

    private boolean adds(int pc) {
        return commands.at(pc) == Command.INCREMENT || commands.at(pc) == Command.DECREMENT;
    }

    private boolean overflowFails() {
        return commands.dialect().cellOverflow() == CellOverflow.ERROR;
    }

    /** The hyphens after the last output, or all of them if the program is known to write the same without. */
    private BitSet idleHyphens() {
        BitSet hyphens = new BitSet();
        marks.stream().filter(pc -> commands.at(pc) == Command.DECREMENT).forEach(hyphens::set);
        Optional<String> output = dryRun.wholeOutput().filter(bytes -> !bytes.isEmpty());
        if (hyphens.isEmpty() || (output.isPresent() && output.equals(new DryRun(without(hyphens)).wholeOutput()))) {
            return hyphens;
        }
        int last = commands.size() - 1;
        while (last >= 0 && commands.at(last).isArithmetic()) {
            last--;
        }
        hyphens.clear(0, last < 0 || overflowFails() ? commands.size() : last);
        return hyphens;
    }

    private Commands without(BitSet dropped) {
        char[] text = commands.source().text().toCharArray();
        Arrays.fill(text, 0, commands.source().start(), ' ');
        dropped.stream().forEach(pc -> text[commands.offset(pc)] = ' ');
        return Parser.parse(Source.of(commands.source().name(), new String(text)), commands.dialect());
    }
}
