package org.bfork.inspect;

import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.bfork.ir.Assign;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.Minimum;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;

/** How a {@link Listing} writes values. {@code [2]} is the cell two to the right of the base pointer. */
final class Notation {
    private Notation() { }

    static String describe(Charges charges) {
        StringJoiner all = new StringJoiner(", ");
        for (Charge charge : charges.all()) {
            StringBuilder amount = new StringBuilder().append(charge.times());
            for (Polynomial factor : charge.factors()) {
                boolean isPlain = factor.termCount() == 1 && factor.constant() == 0 && factor.term(0).factor() == 1;
                amount.append(" * ").append(isPlain ? describe(factor) : "(" + describe(factor) + ")");
            }
            all.add(amount + switch (charge.kind()) {
                case STEP -> " steps";
                case ITERATION -> " iterations of row " + charge.subject();
                case CHANGE -> " changes of " + cell(charge.subject());
            });
        }
        return all.toString();
    }

    static String describe(Assign assign) {
        Polynomial increment = assign.increment();
        return cell(assign.offset()) + (increment == null ? " = " + describe(assign.value())
                : " += " + describe(increment));
    }

    static String describe(CellRange range) {
        return cell(range.low()) + ".." + cell(range.high());
    }

    static String describe(Polynomial value) {
        StringJoiner sum = new StringJoiner(" + ");
        for (int i = 0; i < value.termCount(); i++) {
            Term term = value.term(i);
            StringJoiner parts = new StringJoiner(" * ");
            IntStream.range(0, term.degree()).forEach(index -> parts.add(cell(term.cell(index))));
            IntStream.range(0, term.minimumCount()).forEach(index -> parts.add(describe(term.minimum(index))));
            sum.add(product(term.factor(), parts.toString()));
        }
        if (value.constant() != 0 || value.isConstant()) {
            sum.add(Long.toString(value.constant()));
        }
        return sum.toString().replace("+ -", "- ");
    }

    private static String describe(Minimum minimum) {
        String value = describe(minimum.argument(Polynomial.cell(minimum.cell())));
        if (minimum.isZeroTest()) {
            return "(" + cell(minimum.cell()) + " != " + -minimum.addend() + ")";
        }
        if (minimum.isCondition()) {
            return "(" + value + " > " + minimum.floor() + ")";
        }
        String above = minimum.floor() == 0 ? "" : " above " + minimum.floor();
        return "min(" + value + above + ", " + minimum.bound() + ")";
    }

    static String product(long factor, String cells) {
        if (cells.isEmpty()) {
            return Long.toString(factor);
        }
        return factor == 1 ? cells : factor == -1 ? "-" + cells : factor + " * " + cells;
    }

    static String cell(int offset) {
        return "[" + offset + "]";
    }
}
