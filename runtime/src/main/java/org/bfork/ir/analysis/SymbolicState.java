package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Minimum;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * The result of running assignments symbolically: each changed cell's value, as a polynomial of the cells before all of
 * them. For example, {@code [1] += [0]; [0] = 0; [0] += [1]} comes to {@code [0] = [0] + [1]} and
 * {@code [1] = [0] + [1]}.
 */
public final class SymbolicState implements Polynomial.Valuation {
    /** More cells than this are not followed. Each has a bit in a long when they are put in order. */
    private static final int MAX_CELLS = 32;
    /** A value that reads more cells than this is not followed. */
    private static final int MAX_COST = 12;
    private static final int FIRST_CAPACITY = 4;

    private final CellWidth width;
    private final Facts before;
    private final CompileBudget budget;
    /** The cells that end with another value than they began with, in ascending order. */
    private int[] cells;
    private Polynomial[] values;
    private int size;
    private int cost;
    private Charges charges = Charges.NONE;
    private @Nullable Facts after;

    public SymbolicState(CellWidth width, Facts before, CompileBudget budget) {
        this(width, before, budget, FIRST_CAPACITY);
    }

    private SymbolicState(CellWidth width, Facts before, CompileBudget budget, int capacity) {
        this.width = width;
        this.before = before;
        this.budget = budget;
        this.cells = new int[capacity];
        this.values = new Polynomial[capacity];
    }

    public SymbolicState(SymbolicState original) {
        this(original.width, original.before, original.budget, original.size + FIRST_CAPACITY);
        this.size = original.size;
        this.cost = original.cost;
        this.charges = original.charges;
        System.arraycopy(original.cells, 0, cells, 0, size);
        System.arraycopy(original.values, 0, values, 0, size);
    }

    @Override
    public Polynomial valueOf(int offset) {
        int index = indexOf(offset);
        return index >= 0 ? values[index] : before.valueOf(offset);
    }

    @Override
    public @Nullable Polynomial valueOf(Minimum minimum) {
        return minimum.at(valueOf(minimum.cell()), width);
    }

    public int[] changedCells() {
        return Arrays.copyOf(cells, size);
    }

    public boolean changes(int offset) {
        return indexOf(offset) >= 0;
    }

    /** Whether it changes a cell that a value reads. */
    public boolean disturbs(Polynomial value) {
        for (int cell : value.cells()) {
            if (changes(cell)) {
                return true;
            }
        }
        return false;
    }

    public boolean disturbs(Charges others) {
        for (Polynomial factor : others.factors()) {
            if (disturbs(factor)) {
                return true;
            }
        }
        return false;
    }

    /** A value after the assignments, in terms of the cells before them; null if that is too much to work out. */
    public @Nullable Polynomial evaluate(Polynomial value) {
        for (int cell : value.cells()) {
            if (changes(cell) || before.find(cell) >= 0) {
                Polynomial result = value.substitute(this, budget);
                return result == null ? null : result.reduced(width);
            }
        }
        return value.reduced(width);
    }

    /** The same for charges. */
    public @Nullable Charges evaluate(Charges later) {
        return later.isEmpty() ? later : budget.spend(later.cost()) ? later.map(width, this::evaluate) : null;
    }

    /** What {@link #applyAll} has counted. */
    public Charges charges() {
        return charges;
    }

    /** Goes on with more assignments. Returns false, and is of no more use, if they become too much to follow. */
    public boolean apply(List<Assign> assigns) {
        if (!budget.spend((long) size + assigns.size())) {
            return false;
        }
        for (int i = 0; i < assigns.size(); i++) {
            Assign assign = assigns.get(i);
            Polynomial value = evaluate(assign.value());
            value = value != null && value.hasMinimum() ? value.withMinimaJoined().reduced(width) : value;
            if (value == null || value.cost() > MAX_COST || size == MAX_CELLS) {
                return false;
            }
            set(assign.offset(), value);
        }
        return true;
    }

    /** Like {@link #apply}, for operations, which must all be updates and counts. */
    public boolean applyAll(List<Op> ops) {
        for (Op op : ops) {
            if (!(op instanceof Op.Update update ? apply(update.assigns()) : op instanceof Op.Count count
                    && count(count.charges()))) {
                return false;
            }
        }
        return true;
    }

    /** Goes on with assignments that only set or add constants, which cannot fail; or else changes nothing. */
    public boolean applyConstants(List<Assign> assigns) {
        int count = assigns.size();
        boolean all = size + count <= MAX_CELLS;
        for (int i = 0; i < count && all; i++) {
            all = assigns.get(i).isByConstant();
        }
        for (int i = 0; i < count && all; i++) {
            Assign assign = assigns.get(i);
            Polynomial value = assign.value();
            set(assign.offset(), (value.isConstant() ? value : valueOf(assign.offset()).plus(value.constant()))
                    .reduced(width));
        }
        return all;
    }

    public void set(int offset, Polynomial value) {
        after = null;
        int place = 0;
        while (place < size && cells[place] < offset) {
            place++;
        }
        boolean present = place < size && cells[place] == offset;
        boolean changes = !before.isValueOf(offset, value);
        cost += (changes ? 1 + value.cost() : 0) - (present ? 1 + values[place].cost() : 0);
        if (size == cells.length) {
            cells = Arrays.copyOf(cells, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        if (present != changes) {
            int from = present ? place + 1 : place;
            int to = present ? place : place + 1;
            System.arraycopy(cells, from, cells, to, size - from);
            System.arraycopy(values, from, values, to, size - from);
            size += to - from;
        }
        if (changes) {
            cells[place] = offset;
            values[place] = value;
        }
    }

    /** How many reads and writes of cells it takes. */
    public int cost() {
        return cost;
    }

    public Facts after() {
        if (after == null) {
            Facts facts = before;
            for (int i = 0; i < size; i++) {
                facts = values[i].isConstant() ? facts.with(cells[i], values[i].constant()) : facts.without(cells[i]);
            }
            after = facts;
        }
        return after;
    }

    /** Whether there is an order in which no cell changes before all others have read it. */
    public boolean hasOrder() {
        return order(null);
    }

    /** The assignments in such an order, which there must be. */
    public List<Assign> inOrder() {
        List<Assign> assigns = new ArrayList<>(size);
        if (!order(assigns)) {
            throw new IllegalStateException("cells wait for each other");
        }
        return assigns;
    }

    private boolean count(Charges later) {
        Charges more = evaluate(later);
        charges = more == null ? charges : charges.plus(more);
        return more != null && charges.isModest();
    }

    private boolean order(@Nullable List<Assign> assigns) {
        long[] readers = new long[size];
        for (int i = 0; i < size; i++) {
            for (int read : values[i].cells()) {
                int other = read == cells[i] ? -1 : indexOf(read);
                if (other >= 0) {
                    readers[other] |= 1L << i;
                }
            }
        }
        long left = (1L << size) - 1;
        for (long leftBefore = 0; left != leftBefore && left != 0; ) {
            leftBefore = left;
            for (int i = 0; i < size; i++) {
                if ((left >> i & 1) != 0 && (readers[i] & left) == 0) {
                    left &= ~(1L << i);
                    if (assigns != null) {
                        assigns.add(new Assign(cells[i], values[i]));
                    }
                }
            }
        }
        return left == 0;
    }

    private int indexOf(int offset) {
        int index = 0;
        while (index < size && cells[index] < offset) {
            index++;
        }
        return index < size && cells[index] == offset ? index : -1;
    }
}
