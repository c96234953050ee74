package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;

/** Lets an assignment read what an earlier one has worked out, where it would work that out again. */
final class CommonValues {
    /** Reading a cell that has just been written is slower than reading a few others. */
    private static final int MIN_COST = 3;

    private CommonValues() { }

    /** For assignments that read only the values before all of them. */
    static List<Assign> share(List<Assign> assigns, CellWidth width) {
        List<Assign> shared = new ArrayList<>(assigns.size());
        for (int i = 0; i < assigns.size(); i++) {
            Assign assign = assigns.get(i);
            for (int j = 0; j < i && assign.value().cost() >= MIN_COST; j++) {
                assign = reusing(assigns.get(j), assign, width);
            }
            shared.add(assign);
        }
        return shared;
    }

    private static Assign reusing(Assign earlier, Assign assign, CellWidth width) {
        Polynomial part = earlier.value();
        if (part.cost() < MIN_COST || Math.abs(part.term(0).factor()) != 1 || part.reads(earlier.offset())) {
            return assign;
        }
        long times = assign.value().factorOf(part.term(0)) * part.term(0).factor();
        Polynomial value = assign.value().plus(Polynomial.cell(earlier.offset()).minus(part).times(times));
        // What is left of the part must not read a cell that has been written since.
        return times != 0 && value.cost() == assign.value().cost() - part.cost() + 1
                && value.termCount() == assign.value().termCount() - part.termCount() + 1
                ? new Assign(assign.offset(), value.reduced(width)) : assign;
    }
}
