package org.bfork.ir;

import java.util.Arrays;
import org.bfork.machine.CellWidth;

/**
 * The constants that some cells are known to hold at a point in the code, such as "cell 0 is 0" after a loop on it. An
 * immutable value.
 */
public final class Facts {
    public static final Facts NONE = new Facts(new int[0], new long[0]);

    /** Facts are copied at each change and checked at each entry, so the oldest are forgotten. */
    private static final int MOST = 16;

    private final int[] offsets;
    private final long[] values;

    private Facts(int[] offsets, long[] values) {
        this.offsets = offsets;
        this.values = values;
    }

    public int size() {
        return offsets.length;
    }

    public int offset(int index) {
        return offsets[index];
    }

    /** The value of a fact, as {@link CellWidth#signed} gives it. */
    public long value(int index) {
        return values[index];
    }

    /** The index of the fact about a cell, or -1. */
    public int find(int offset) {
        for (int i = 0; i < offsets.length; i++) {
            if (offsets[i] == offset) {
                return i;
            }
        }
        return -1;
    }

    /** The constant that a cell holds, or else the cell itself. */
    public Polynomial valueOf(int offset) {
        int index = find(offset);
        return index < 0 ? Polynomial.cell(offset) : Polynomial.of(values[index]);
    }

    /** Whether this is what {@link #valueOf} gives. */
    public boolean isValueOf(int offset, Polynomial value) {
        return value.isConstant() ? has(offset, value.constant())
                : value.constant() == 0 && value.isCellPlusConstant() && value.reads(offset) && find(offset) < 0;
    }

    public boolean has(int offset, long value) {
        int index = find(offset);
        return index >= 0 && values[index] == value;
    }

    public Facts with(int offset, long value) {
        int index = find(offset);
        if (index >= 0) {
            Facts changed = new Facts(offsets, values.clone());
            changed.values[index] = value;
            return changed;
        }
        return (size() < MOST ? this : keep(~1L)).append(offset, value);
    }

    public Facts without(int offset) {
        int index = find(offset);
        return index < 0 ? this : keep(~(1L << index));
    }

    public boolean includes(Facts other) {
        return other.or(this).size() == other.size();
    }

    /** What holds whichever of two ways was taken. */
    public Facts or(Facts other) {
        long kept = 0;
        for (int i = 0; i < offsets.length; i++) {
            kept |= other.has(offsets[i], values[i]) ? 1L << i : 0;
        }
        return keep(kept);
    }

    /** All of both, for an entry, where nothing may be forgotten. */
    public Facts and(Facts other) {
        if (offsets.length == 0) {
            return other;
        }
        Facts all = this;
        for (int i = 0; i < other.size(); i++) {
            if (!has(other.offsets[i], other.values[i])) {
                all = all.append(other.offsets[i], other.values[i]);
            }
        }
        return all;
    }

    public Facts shifted(int distance) {
        int[] moved = offsets.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += distance;
        }
        return new Facts(moved, values);
    }

    private Facts append(int offset, long value) {
        Facts more = new Facts(Arrays.copyOf(offsets, size() + 1), Arrays.copyOf(values, size() + 1));
        more.offsets[size()] = offset;
        more.values[size()] = value;
        return more;
    }

    /** The facts whose indexes are the bits that are set. */
    public Facts keep(long indexBits) {
        int count = Long.bitCount(indexBits & ((1L << size()) - 1));
        if (count == size()) {
            return this;
        }
        Facts kept = new Facts(new int[count], new long[count]);
        int next = 0;
        for (int i = 0; i < offsets.length; i++) {
            if ((indexBits >> i & 1) != 0) {
                kept.offsets[next] = offsets[i];
                kept.values[next++] = values[i];
            }
        }
        return kept;
    }
}
