package org.bfork.ir;

import java.util.List;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus products of cells and {@link Minimum minima}, such as {@code [2] + 3 * [0] * [1] - 1}, in arithmetic
 * that wraps. It is what any run of additions, copies and multiplication loops comes to. Its terms are kept in one
 * order, so equal values look alike. An immutable value.
 */
public final class Polynomial {
    private static final Term[] NO_TERMS = {};
    private static final int[] NO_CELLS = {};
    /** The most cells that a substitution may read when it is multiplied out. Powers of sums have no other bound. */
    private static final int MAX_EXPANSION = 512;
    /** Terms are merged one by one, so the work grows with the square of their number. */
    private static final int MERGES_PER_WORK = 32;

    private static final Polynomial ZERO = new Polynomial(0, NO_TERMS, NO_CELLS, 0);

    /** The constant 1. */
    public static final Polynomial ONE = of(1);

    private final long constant;
    /** In their order, with no two alike and no factor 0. */
    private final Term[] terms;
    private final int[] cells;
    private final int minima;

    private Polynomial(long constant, Term[] terms, int[] cells, int minima) {
        this.constant = constant;
        this.terms = terms;
        this.cells = cells;
        this.minima = minima;
    }

    private static Polynomial of(long constant, Term... terms) {
        int minima = 0;
        for (Term term : terms) {
            minima += term.minimumCount();
        }
        return new Polynomial(constant, terms, terms.length == 0 ? NO_CELLS : Term.cellsOf(terms), minima);
    }

    public static Polynomial of(long constant) {
        return constant == 0 ? ZERO : new Polynomial(constant, NO_TERMS, NO_CELLS, 0);
    }

    public static Polynomial of(Minimum minimum) {
        return of(0, new Term(minimum));
    }

    public static Polynomial cell(int offset) {
        int[] cells = {offset};
        return new Polynomial(0, new Term[] {new Term(cells)}, cells, 0);
    }

    public long constant() {
        return constant;
    }

    public int termCount() {
        return terms.length;
    }

    public Term term(int index) {
        return terms[index];
    }

    public boolean isConstant() {
        return terms.length == 0;
    }

    public boolean isZero() {
        return terms.length == 0 && constant == 0;
    }

    /** Whether each term is a multiple of one cell. */
    public boolean isLinear() {
        return minima == 0 && cells.length == terms.length;
    }

    public boolean isCellPlusConstant() {
        return terms.length == 1 && terms[0].isCell() && terms[0].factor() == 1;
    }

    public boolean hasMinimum() {
        return minima > 0;
    }

    public boolean reads(int offset) {
        for (int cell : cells) {
            if (cell == offset) {
                return true;
            }
        }
        return false;
    }

    /** The value on a tape's memory, with the base pointer at an address. Bits above the cell's are garbage. */
    public long evaluate(CellWidth width, byte[] memory, int base) {
        long sum = constant;
        for (Term term : terms) {
            long product = term.factor();
            for (int i = 0; i < term.degree(); i++) {
                product *= width.load(memory, base + (term.cell(i) << width.shift()));
            }
            for (int i = 0; i < term.minimumCount(); i++) {
                Minimum minimum = term.minimum(i);
                product *= minimum.evaluate(width, width.load(memory, base + (minimum.cell() << width.shift())));
            }
            sum += product;
        }
        return sum;
    }

    /** Each cell that is read, as often as it is. The array must not be changed. */
    public int[] cells() {
        return cells;
    }

    /** How many cells it takes to read, and minima to work out. */
    public int cost() {
        return cells.length + minima;
    }

    public static int cost(List<Polynomial> values) {
        int cost = 0;
        for (Polynomial value : values) {
            cost += value.cost();
        }
        return cost;
    }

    /** Whether it cannot be negative, in whole numbers, as cells are not. */
    public boolean isNeverNegative() {
        for (Term term : terms) {
            if (term.factor() < 0) {
                return false;
            }
        }
        return constant >= 0;
    }

    /** Whether a list has one that is {@link #sameAs} this. */
    public boolean isIn(List<Polynomial> values) {
        for (Polynomial other : values) {
            if (sameAs(other)) {
                return true;
            }
        }
        return false;
    }

    public boolean sameAs(Polynomial other) {
        if (constant != other.constant || terms.length != other.terms.length) {
            return false;
        }
        for (int i = 0; i < terms.length; i++) {
            if (terms[i].factor() != other.terms[i].factor() || terms[i].order(other.terms[i]) != 0) {
                return false;
            }
        }
        return true;
    }

    public Polynomial plus(long amount) {
        return amount == 0 ? this : new Polynomial(constant + amount, terms, cells, minima);
    }

    public Polynomial plus(Polynomial other) {
        return plus(other, 1);
    }

    /** Adds a multiple of another. */
    public Polynomial plus(Polynomial other, long factor) {
        if (other.terms.length == 0) {
            return plus(other.constant * factor);
        }
        if (terms.length == 0) {
            return other.times(factor).plus(constant);
        }
        Term[] sum = new Term[terms.length + other.terms.length];
        int count = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < terms.length || theirs < other.terms.length) {
            int order = mine == terms.length ? 1
                    : theirs == other.terms.length ? -1 : terms[mine].order(other.terms[theirs]);
            Term term = order <= 0 ? terms[mine++] : other.terms[theirs];
            if (order >= 0) {
                term = term.withFactor((order == 0 ? term.factor() : 0) + other.terms[theirs++].factor() * factor);
            }
            if (term.factor() != 0) {
                sum[count++] = term;
            }
        }
        return of(constant + other.constant * factor, first(count, sum));
    }

    public Polynomial minus(Polynomial other) {
        return plus(other, -1);
    }

    public Polynomial times(long factor) {
        return factor == 1 ? this : scaled(factor, CellWidth.LONG);
    }

    public Polynomial times(Polynomial other) {
        if (other.isConstant() || isConstant()) {
            return isConstant() ? other.times(constant) : times(other.constant);
        }
        Polynomial product = other.times(constant).plus(of(0, terms).times(other.constant));
        for (Term mine : terms) {
            for (Term theirs : other.terms) {
                product = product.plus(of(0, mine.times(theirs)));
            }
        }
        return product;
    }

    /** The same value modulo the cell size, with each number as near to 0 as it can be. */
    public Polynomial reduced(CellWidth width) {
        for (Term term : terms) {
            if (width.signed(term.factor()) != term.factor()) {
                return scaled(1, width);
            }
        }
        return plus(width.signed(constant) - constant);
    }

    /** Puts a polynomial in the place of each cell and minimum; null if that is too large, or the budget refuses. */
    public @Nullable Polynomial substitute(Valuation values, CompileBudget budget) {
        Polynomial sum = of(constant);
        for (Term term : terms) {
            Polynomial product = term.isCell() ? values.valueOf(term.cell(0)) : product(term, values, budget);
            if (product == null || !affords((long) sum.cost() + product.cost(), budget)) {
                return null;
            }
            sum = sum.plus(product, term.factor());
        }
        return sum;
    }

    /** The same value, with one minimum for any two that count through neighbouring ranges of a cell. */
    public Polynomial withMinimaJoined() {
        for (int i = 0; i < terms.length && minima > 1; i++) {
            for (int j = 0; j < terms.length && terms[i].isMinimum(); j++) {
                Polynomial joined = i != j && terms[j].isMinimum() && terms[i].factor() == terms[j].factor()
                        ? terms[i].minimum(0).joinedWith(terms[j].minimum(0)) : null;
                if (joined != null) {
                    Polynomial both = of(terms[i].minimum(0)).plus(of(terms[j].minimum(0)));
                    return plus(joined.minus(both).times(terms[i].factor())).withMinimaJoined();
                }
            }
        }
        return this;
    }

    /** The factor that this has for the same product as a term, or 0. */
    public long factorOf(Term like) {
        for (Term term : terms) {
            if (term.order(like) == 0) {
                return term.factor();
            }
        }
        return 0;
    }

    /** The value if a condition is known to hold, or not to. */
    Polynomial given(Minimum condition, boolean holds) {
        Polynomial sum = of(constant);
        for (Term term : terms) {
            int index = term.find(condition);
            if (index < 0 || holds) {
                Term rest = index < 0 ? term : term.without(index);
                sum = sum.plus(rest == null ? of(term.factor()) : of(0, rest));
            }
        }
        return sum;
    }

    private static @Nullable Polynomial product(Term term, Valuation values, CompileBudget budget) {
        Polynomial product = ONE;
        for (int i = 0; i < term.degree() + term.minimumCount(); i++) {
            Polynomial part = i < term.degree() ? values.valueOf(term.cell(i))
                    : values.valueOf(term.minimum(i - term.degree()));
            if (part == null || !affords((product.cost() + 1L) * (part.cost() + 1), budget)) {
                return null;
            }
            product = product.times(part);
        }
        return product;
    }

    private static boolean affords(long size, CompileBudget budget) {
        return size <= MAX_EXPANSION && budget.spend(1 + size + size * size / MERGES_PER_WORK);
    }

    private Polynomial scaled(long factor, CellWidth width) {
        Term[] scaled = terms.length == 0 ? NO_TERMS : new Term[terms.length];
        int count = 0;
        for (Term term : terms) {
            long product = width.signed(term.factor() * factor);
            if (product != 0) {
                scaled[count++] = term.withFactor(product);
            }
        }
        return of(width.signed(constant * factor), first(count, scaled));
    }

    private static Term[] first(int count, Term[] terms) {
        if (count == terms.length) {
            return terms;
        }
        Term[] first = new Term[count];
        System.arraycopy(terms, 0, first, 0, count);
        return first;
    }

    /** Gives each cell and minimum a value. */
    public interface Valuation {
        Polynomial valueOf(int offset);

        /** Null if that cannot be written as a polynomial. */
        @Nullable Polynomial valueOf(Minimum minimum);
    }
}
