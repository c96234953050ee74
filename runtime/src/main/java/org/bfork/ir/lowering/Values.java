package org.bfork.ir.lowering;

import org.bfork.ir.Minimum;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;
import org.bfork.machine.CellWidth;

/** Turns polynomials into {@link Value}s. */
final class Values {
    static final Value TEMPORARY = new Value.Temporary();

    private Values() { }

    /** The value in whole numbers, modulo 2^64. */
    static Value of(Polynomial polynomial, CellWidth width) {
        if (polynomial.isConstant()) {
            return new Value.Constant(polynomial.constant());
        }
        Value sum = product(polynomial.term(0), width).times(polynomial.term(0).factor());
        for (int i = 1; i < polynomial.termCount(); i++) {
            long factor = polynomial.term(i).factor();
            sum = sum.with(factor < 0 ? Operator.SUBTRACT : Operator.ADD,
                    product(polynomial.term(i), width).times(Math.abs(factor)));
        }
        return polynomial.constant() == 0 ? sum : sum.with(Operator.ADD, polynomial.constant());
    }

    /** 1 if a cell with this value would not be 0, and else 0. */
    static Value.Binary isNonzero(Polynomial polynomial, CellWidth width) {
        return of(polynomial.plus(-polynomial.constant()), width).wrapped()
                .with(Operator.NOT_EQUAL, -polynomial.constant() & width.top());
    }

    /** How much can be subtracted from a cell that does not wrap, or else added to it. */
    static Value room(int offset, boolean below) {
        Value cell = new Value.Cell(offset);
        return below ? cell : new Value.Constant(-1).with(Operator.SUBTRACT, cell).wrapped();
    }

    private static Value product(Term term, CellWidth width) {
        Value product = factor(term, 0, width);
        for (int i = 1; i < term.degree() + term.minimumCount(); i++) {
            product = product.with(Operator.MULTIPLY, factor(term, i, width));
        }
        return product;
    }

    private static Value factor(Term term, int index, CellWidth width) {
        if (index < term.degree()) {
            return new Value.Cell(term.cell(index));
        }
        Minimum minimum = term.minimum(index - term.degree());
        Polynomial argument = minimum.argument(Polynomial.cell(minimum.cell()));
        if (minimum.isZeroTest()) {
            return isNonzero(argument, width);
        }
        Value measured = of(argument, width).wrapped();
        if (minimum.isCondition()) {
            return measured.with(Operator.ABOVE, minimum.floor());
        }
        return (minimum.floor() == 0 ? measured : measured.with(Operator.SATURATING_SUBTRACT, minimum.floor()))
                .with(Operator.MIN, minimum.bound());
    }
}
