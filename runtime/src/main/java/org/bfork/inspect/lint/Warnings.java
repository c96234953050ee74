package org.bfork.inspect.lint;

import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** Finds what looks wrong in a program that parses, in the code that may run. */
final class Warnings {
    private final Commands commands;
    private final Loops loops;
    private final Loops loopsIfWrapping;
    private final DryRun dryRun;

    Warnings(Commands commands, Loops loops) {
        this.commands = commands;
        this.loops = loops;
        this.loopsIfWrapping = commands.dialect().cellOverflow() == CellOverflow.WRAP ? loops
                : new Loops(Parser.parse(commands.source(), commands.dialect().withCellOverflow(CellOverflow.WRAP)));
        this.dryRun = new DryRun(commands);
    }

    /** Hands over each finding with its command. */
    void forEach(ObjIntConsumer<Finding.Kind> listener) {
        dryRun.fault().ifPresent(fault -> listener.accept(fault.kind(), fault.pc()));
        BitSet punctuation = Punctuation.harmful(commands, dryRun);
        boolean needsWrapping = false;
        int end = endOfReachableCode();
        for (int pc = 0; pc < end; pc++) {
            if (loops.isNeverEntered(pc)) {
                pc = commands.partner(pc);
            } else if (isEndlessByMistake(pc) && loopsIfWrapping.isEndless(pc)) {
                listener.accept(Finding.Kind.ENDLESS_LOOP, pc);
            } else if (isEndlessByMistake(pc) && !needsWrapping && !overflowsIn(pc)) {
                needsWrapping = true;
                listener.accept(Finding.Kind.LOOP_NEEDS_WRAPPING, pc);
            } else if (dryRun.mayReach(pc) && commands.at(pc) == Command.FORK && commands.isInProse(pc)) {
                listener.accept(Finding.Kind.FORK_IN_WORD, pc);
            } else if (dryRun.mayReach(pc) && punctuation.get(pc)) {
                listener.accept(Finding.Kind.PROSE_PUNCTUATION, pc);
            }
        }
    }

    /** That ends the loop, and is reported by itself. */
    private boolean overflowsIn(int open) {
        return dryRun.fault().filter(fault -> fault.kind() == Finding.Kind.CELL_OVERFLOW && fault.pc() > open
                && fault.pc() < commands.partner(open)).isPresent();
    }

    /** Nobody writes {@code []} by a slip: it says that the cell is 0, and is a fault only where that is not so. */
    private boolean isEndlessByMistake(int pc) {
        return loops.isEndless(pc) && dryRun.mayReach(pc) && (commands.partner(pc) > pc + 1
                || loops.isAlwaysEntered(pc) || dryRun.enters(pc) || dryRun.testsInput(pc));
    }

    /** After the first outermost loop that is sure to be entered and never left. */
    private int endOfReachableCode() {
        boolean hasForked = false;
        int outermostEnd = 0;
        for (int pc = 0; pc < commands.size(); pc = commands.nextRow(pc)) {
            hasForked |= commands.at(pc) == Command.FORK;
            if (commands.at(pc) == Command.OPEN && pc >= outermostEnd) {
                outermostEnd = commands.partner(pc);
                // Where one thread enters, another may not.
                boolean isEntered = loopsIfWrapping.isAlwaysEntered(pc) || (dryRun.enters(pc) && !hasForked);
                if (isEntered && loopsIfWrapping.isEndless(pc)) {
                    return outermostEnd;
                }
            }
        }
        return commands.size();
    }
}
