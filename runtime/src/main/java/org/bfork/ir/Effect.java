package org.bfork.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** What a stretch of assignments does: each cell's new value, in terms of the values before all of them. */
final class Effect implements Polynomial.Valuation {
    /** A value that reads more cells than this is not followed further. */
    private static final int MAX_COST = 12;

    private final CellWidth width;
    private final Facts before;
    private final SortedMap<Integer, Polynomial> changed;

    Effect(CellWidth width, Facts before) {
        this.width = width;
        this.before = before;
        this.changed = new TreeMap<>();
    }

    Effect(Effect original) {
        this.width = original.width;
        this.before = original.before;
        this.changed = new TreeMap<>(original.changed);
    }

    @Override
    public Polynomial valueOf(int offset) {
        Polynomial value = changed.get(offset);
        return value != null ? value : valueBefore(offset);
    }

    /** The cells that end with another value than they began with. */
    Set<Integer> changedCells() {
        return changed.keySet();
    }

    /** A value after the effect, in terms of the values before it. */
    Polynomial evaluate(Polynomial value) {
        return value.substitute(this).reduced(width);
    }

    /** Goes on with more assignments. Returns false, and is of no more use, if a value becomes too large. */
    boolean apply(List<Assign> assigns) {
        for (Assign assign : assigns) {
            Polynomial value = evaluate(assign.value());
            if (value.cost() > MAX_COST) {
                return false;
            }
            set(assign.offset(), value);
        }
        return true;
    }

    void set(int offset, Polynomial value) {
        if (value.sameAs(valueBefore(offset))) {
            changed.remove(offset);
        } else {
            changed.put(offset, value);
        }
    }

    /** How many reads and writes of cells it takes. */
    int cost() {
        int cost = 0;
        for (Polynomial value : changed.values()) {
            cost += 1 + value.cost();
        }
        return cost;
    }

    Facts after() {
        Facts facts = before.without(changed.keySet());
        for (Map.Entry<Integer, Polynomial> cell : changed.entrySet()) {
            if (cell.getValue().isConstant()) {
                facts = facts.with(cell.getKey(), cell.getValue().constant());
            }
        }
        return facts;
    }

    /** Assignments in which no cell changes before all others have read it; null if there is no such order. */
    @Nullable List<Assign> inOrder() {
        List<Assign> order = new ArrayList<>(changed.size());
        Map<Integer, Integer> readers = new HashMap<>();
        for (Map.Entry<Integer, Polynomial> cell : changed.entrySet()) {
            for (int read : cell.getValue().cells()) {
                if (read != cell.getKey() && changed.containsKey(read)) {
                    readers.put(read, readers.getOrDefault(read, 0) + 1);
                }
            }
        }
        for (Map.Entry<Integer, Polynomial> cell : changed.entrySet()) {
            if (!readers.containsKey(cell.getKey())) {
                order.add(new Assign(cell.getKey(), cell.getValue()));
            }
        }
        for (int i = 0; i < order.size() && order.size() < changed.size(); i++) {
            for (int read : order.get(i).value().cells()) {
                Integer left = read == order.get(i).offset() ? null : readers.get(read);
                if (left != null) {
                    readers.put(read, left - 1);
                    if (left == 1) {
                        order.add(new Assign(read, valueOf(read)));
                    }
                }
            }
        }
        return order.size() == changed.size() ? order : null;
    }

    private Polynomial valueBefore(int offset) {
        int fact = before.find(offset);
        return fact < 0 ? Polynomial.cell(offset) : Polynomial.of(before.value(fact));
    }
}
