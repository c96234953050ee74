package org.bfork.ir.passes;

import org.bfork.ir.CompileBudget;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Commands;

/** What the passes know besides the IR, while they make one piece of code. */
record Compilation(Commands commands, CompileScope scope, Metering metering, CompileBudget budget) {
    CellWidth width() {
        return CellWidth.of(commands.dialect());
    }

    boolean wraps() {
        return commands.dialect().cellOverflow() == CellOverflow.WRAP;
    }

    Feedback feedback() {
        return scope.feedback();
    }
}
