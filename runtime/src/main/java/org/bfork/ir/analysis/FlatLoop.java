package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charges;
import org.bfork.ir.CountCorrection;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.ir.UndoList;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * A loop of nothing but moves and additions that counts its cell down to 0, such as {@code [-]} or {@code [->+++<]}.
 * Most loops are of this kind, so every tier solves them, straight from the commands.
 *
 * <p>Where cells wrap, the counter's step is odd. Where they do not, it is -1 and every cell goes one way only, so
 * that it does not matter in which iteration a cell meets its bound.
 */
public final class FlatLoop {
    private static final int MAX_CELLS = 256;
    /** Bounds the time of one look at a loop, which the stepper takes between two tests of its fuel. */
    private static final int MAX_ROWS = 1 << 14;

    private final Commands commands;
    private final int open;
    private final CellWidth width;
    private final boolean wraps;
    /** The counter first, and then the other cells, with what an iteration adds to each. */
    private int[] offsets = new int[4];
    private long[] amounts = new long[4];
    private int cells = 1;
    private int lowest;
    private int highest;

    private FlatLoop(Commands commands, int open) {
        this.commands = commands;
        this.open = open;
        this.width = CellWidth.of(commands.dialect());
        this.wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
    }

    /** Returns null unless the loop that opens at this command is flat. */
    public static @Nullable FlatLoop at(Commands commands, int open) {
        if (!commands.isFlat(commands.rowOf(open), MAX_ROWS)) {
            return null;
        }
        FlatLoop loop = new FlatLoop(commands, open);
        int offset = 0;
        int pc = open + 1;
        for (int row = commands.rowOf(pc); commands.ofRow(row) != Command.CLOSE; row++) {
            Command command = commands.ofRow(row);
            int repeats = commands.operandOfRow(row) - pc;
            int count = command == Command.LEFT || command == Command.DECREMENT ? -repeats : repeats;
            pc += repeats;
            if (command == Command.LEFT || command == Command.RIGHT) {
                offset += count;
                loop.lowest = Math.min(loop.lowest, offset);
                loop.highest = Math.max(loop.highest, offset);
            } else if (!loop.add(offset, count)) {
                return null;
            }
        }
        return offset == 0 && (loop.wraps ? loop.amounts[0] % 2 != 0 : loop.amounts[0] == -1) ? loop : null;
    }

    /** What {@link #at} costs, whatever it finds. */
    public static int fuelToFind(Commands commands, int open) {
        return 1 + commands.arithmeticRowsAfter(commands.rowOf(open), MAX_ROWS);
    }

    /** How many cells an iteration changes. */
    public int cells() {
        return cells;
    }

    /** The offset of one of those cells from the counter, which is the first. */
    public int offset(int cell) {
        return offsets[cell];
    }

    /** What an iteration adds to one of those cells. */
    public int amount(int cell) {
        return (int) amounts[cell];
    }

    /** What the counter is multiplied by, to give the trip count. */
    public long tripsPerUnit() {
        return amounts[0] == -1 ? 1 : width.tripsPerUnit(amounts[0]);
    }

    /** Whether its cells are near enough for code to name them by their offsets. */
    public boolean isAddressable() {
        return Math.max(-lowest, highest) <= CellRange.MAX_OFFSET;
    }

    /** The cells that an iteration visits, from the counter. */
    public CellRange range() {
        return new CellRange(lowest, highest);
    }

    /**
     * The loop as operations. If they exit, it is at {@code start}, which has the counter's offset.
     */
    public List<Op> toOps(SideExit start, Metering metering) {
        int counter = start.offset();
        List<Op> ops = new ArrayList<>(2);
        CountCorrection paid = CountCorrection.NONE;
        if (metering.countsSteps()) {
            paid = new CountCorrection(start.correction().owed(), charges(counter, metering), 0);
            ops.add(new Op.Count(paid.advanced(), start));
        }
        List<Assign> assigns = new ArrayList<>(wraps ? cells : 1);
        if (wraps) {
            addProducts(counter, assigns);
        } else if (cells > 1) {
            addBoundedProducts(new SideExit(start.pc(), counter).with(paid), ops);
        }
        assigns.add(new Assign(counter, Polynomial.of(0)));
        ops.add(new Op.Update(assigns));
        return ops;
    }

    private void addProducts(int counter, List<Assign> assigns) {
        long tripsPerUnit = tripsPerUnit();
        Polynomial count = cells > 1 ? Polynomial.cell(counter) : Polynomial.ONE;
        for (int i = 1; i < cells; i++) {
            int cell = counter + offsets[i];
            assigns.add(new Assign(cell, Polynomial.cell(cell).plus(count, width.signed(amounts[i] * tripsPerUnit))));
        }
    }

    private void addBoundedProducts(SideExit start, List<Op> ops) {
        int counter = start.offset();
        int[] targets = new int[cells - 1];
        long[] back = new long[cells - 1];
        for (int i = 0; i < targets.length; i++) {
            targets[i] = counter + offsets[i + 1];
            back[i] = width.signed(-amounts[i + 1]);
            SideExit sideExit = i == 0 ? start
                    : new SideExit(start.pc(), counter, new UndoList(counter, targets, back, i))
                    .with(start.correction());
            ops.add(new Op.BoundedAdd(targets[i], amounts[i + 1], counter, sideExit));
        }
    }

    private Charges charges(int counter, Metering metering) {
        Charges iteration = Charges.ofIteration(commands, open, metering);
        for (int i = 0; i < cells; i++) {
            iteration = iteration.plus(Charges.ofChange(counter + offsets[i], metering));
        }
        return iteration.times(Polynomial.cell(counter).times(tripsPerUnit()));
    }

    private boolean add(int offset, long amount) {
        int index = 0;
        while (index < cells && offsets[index] != offset) {
            index++;
        }
        if (index == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * index);
            amounts = Arrays.copyOf(amounts, 2 * index);
        }
        cells = Math.max(cells, index + 1);
        boolean turnsBack = Long.signum(amounts[index]) == -Long.signum(amount);
        offsets[index] = offset;
        amounts[index] += amount;
        return cells <= MAX_CELLS && (wraps || !turnsBack);
    }
}
