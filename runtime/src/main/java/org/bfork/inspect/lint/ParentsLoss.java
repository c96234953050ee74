package org.bfork.inspect.lint;

import org.bfork.syntax.Command;

/**
 * A fork has cleared a value in the parent's cell. That is how a value is handed to the child alone, so it is a slip
 * only if the parent goes on to write the 0 out, as in {@code +++Y[-].}
 */
final class ParentsLoss {
    private final long cell;
    private boolean isMissed;

    ParentsLoss(TrialThread parent) {
        this.cell = parent.pointer();
        parent.add(this::sees);
    }

    boolean isSlip() {
        return isMissed;
    }

    private boolean sees(TrialThread parent, Command command) {
        if (parent.pointer() != cell) {
            return true;
        }
        isMissed = command == Command.OUTPUT;
        return command == Command.OPEN || command == Command.CLOSE || command == Command.LEFT
                || command == Command.RIGHT;
    }
}
