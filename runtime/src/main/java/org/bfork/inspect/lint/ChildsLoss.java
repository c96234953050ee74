package org.bfork.inspect.lint;

import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * A fork has put the child's 1 over a value, as in {@code >+++<Y[>]}. That is a slip if the child goes on to use the
 * cell as though the value were there. It is one too unless something shows that the child was meant to lose it: the
 * value had been written out already, or the parent alone uses it, or clears it, or the child puts another in its
 * place.
 */
final class ChildsLoss {
    private final Commands commands;
    private final int fork;
    private final int branchEnd;
    private final long cell;
    private boolean isExplained;
    private boolean isReplaced;
    private boolean isMissed;

    ChildsLoss(Commands commands, int fork, TrialThread parent, TrialThread child) {
        this.commands = commands;
        this.fork = fork;
        this.branchEnd = Branches.end(commands, fork);
        this.cell = child.pointer();
        this.isExplained = parent.hasWrittenOut(cell);
        parent.add((thread, command) -> thread.pointer() != cell || seesParent(thread, command));
        child.add((thread, command) -> thread.pointer() != cell || seesChild(thread, command));
    }

    boolean isSlip() {
        return isMissed || !(isExplained || isReplaced);
    }

    private boolean seesParent(TrialThread parent, Command command) {
        int pc = parent.state.pc;
        if (discards(pc, command)) {
            isExplained = true;
            return false;
        }
        if (uses(command)) {
            // Straight after the fork is code that the child runs too.
            isExplained |= pc < fork || parent.isInLoopAfter(fork);
            return false;
        }
        return true;
    }

    private boolean seesChild(TrialThread child, Command command) {
        int pc = child.state.pc;
        long value = child.state.tape.get();
        if (command == Command.OUTPUT && !ForkSite.isData(value)) {
            isMissed = true;
            return false;
        }
        if (pc > fork && pc <= branchEnd) {
            isReplaced |= command == Command.INPUT || (command == Command.INCREMENT && value == 0);
            return true;
        }
        if (discards(pc, command)) {
            return false;
        }
        isMissed = uses(command) && !isReplaced;
        return !uses(command);
    }

    private static boolean uses(Command command) {
        return command == Command.OUTPUT || command == Command.OPEN;
    }

    private boolean discards(int pc, Command command) {
        return command == Command.INPUT || (command == Command.OPEN && commands.partner(pc) == pc + 2
                && commands.at(pc + 1) == Command.DECREMENT);
    }
}
