package org.bfork.engine.x86;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.bfork.engine.BaselineCode;
import org.bfork.engine.EntryTable;
import org.bfork.engine.LoopCounters;
import org.bfork.ir.CellRange;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.ir.lowering.Lowering;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Fuel;
import org.bfork.machine.Metering;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a range of rows to x86-64 in one sweep, straight from the commands.
 *
 * <p>The rows between two brackets make a basic block, which checks the window once, works on cells by their offset,
 * and moves the pointer at its end. So {@code >+>[-]<} becomes a check of cell 2, an addition to cell 1, a store to
 * cell 2 and a move by 1. Flat loops lie inside blocks. Any other loop stays a loop, and counts its iterations.
 * One that has never run is left out, but for its test.
 */
final class BaselineCompiler {
    /** A longer block is cut, so that a thread in cold code soon comes to an entry. */
    private static final int BLOCK_ROWS = 64;

    /** Such a loop costs less to compile than to find missing. */
    private static final int SMALL_LOOP_ROWS = 16;
    /** Fuel is paid for so many rows at once. Fewer at the end of a body are covered by what its iteration has paid. */
    private static final int ROWS_PER_PAYMENT = 2 * Fuel.BASELINE_ROWS;

    private record OpenLoop(Label top, Label end, int unpaidBefore) { }

    private final CodeBuffer code = new CodeBuffer();
    private final Assembler asm = new Assembler(code);
    private final EntryTable sideExits = new EntryTable();
    private final SlowPaths slowPaths = new SlowPaths(asm, sideExits);
    private final Deque<OpenLoop> openLoops = new ArrayDeque<>();
    /** Those of the block that is being compiled. */
    private final List<FlatLoop> flatLoops = new ArrayList<>();
    private final Commands commands;
    private final Metering metering;
    private final LoopCounters counters;
    private final int fromRow;
    private final int toRow;
    private final int[] starts;
    private final boolean wraps;
    private final Cells cells;
    private final Moves moves;
    private final Macros macros;
    private final Lowering lowering;
    private int row;
    private int pc;
    private int unpaidRows;
    private boolean isComplete = true;

    BaselineCompiler(Commands commands, int fromRow, int toRow, Metering metering, LoopCounters counters) {
        CellWidth width = CellWidth.of(commands.dialect());
        this.commands = commands;
        this.metering = metering;
        this.counters = counters;
        this.fromRow = fromRow;
        this.toRow = toRow;
        this.starts = new int[toRow - fromRow];
        this.wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
        this.cells = new Cells(width, metering);
        this.moves = new Moves(asm, slowPaths, commands.dialect());
        this.macros = new Macros(asm, slowPaths, cells);
        this.lowering = new Lowering(macros, commands.dialect());
        this.row = fromRow;
        this.pc = commands.startOfRow(fromRow);
    }

    /**
     * Compiles the range, once.
     *
     * @throws UnsupportedOperationException if the system refuses the pages
     */
    BaselineCode compile() {
        // From here on the counters are found by their distance from the range's first, which cannot overflow.
        asm.mov(Register.RAX, (long) Short.BYTES * fromRow);
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.COUNTERS, Register.RAX);
        Frame.emitEnter(asm, metering);
        while (row < toRow) {
            starts[row - fromRow] = asm.position();
            if (!block()) {
                switch (commands.ofRow(row)) {
                    case OPEN -> {
                        if (isLeftOut()) {
                            leaveOut();
                        } else {
                            open();
                        }
                    }
                    case CLOSE -> close();
                    default -> asm.jump(exitAt(pc));
                }
                advance();
            }
            if (unpaidRows >= ROWS_PER_PAYMENT) {
                asm.alu(Alu.SUB, CellWidth.LONG, Frame.FUEL, unpaidRows / Fuel.BASELINE_ROWS);
                unpaidRows = 0;
            }
        }
        asm.jump(exitAt(pc));
        slowPaths.emitAll();
        Frame.emitLeave(asm, metering);
        return new NativeBaselineCode(commands.dialect(), counters, code.toArray(), fromRow, starts,
                sideExits.sideExits(), isComplete);
    }

    /** In a large program most loops never run. */
    private boolean isLeftOut() {
        return counters.count(row) == 0 && commands.rowOf(commands.operandOfRow(row)) - row > SMALL_LOOP_ROWS;
    }

    private void leaveOut() {
        isComplete = false;
        unpaidRows++;
        testCell();
        asm.jump(Condition.NOT_EQUAL, exitAt(pc));
        goToClose();
    }

    private void open() {
        int close = commands.operandOfRow(row);
        Label end = commands.rowOf(close) < toRow ? new Label() : exitAt(close + 1);
        OpenLoop loop = new OpenLoop(new Label(), end, unpaidRows);
        openLoops.push(loop);
        unpaidRows = 0;
        testCell();
        asm.jump(Condition.EQUAL, loop.end());
        asm.bind(loop.top());
        Label beforeIteration = exitAt(pc);
        asm.alu(Alu.SUB, CellWidth.LONG, Frame.FUEL, 1);
        asm.jump(Condition.LESS, beforeIteration);
        asm.alu(Alu.ADD, CellWidth.SHORT, counter(), LoopCounters.weightOfIteration(close - pc));
        asm.jump(Condition.NEGATIVE, beforeIteration);
        if (metering.countsSteps()) {
            int steps = commands.steps().ofIteration(pc);
            asm.alu(Alu.CMP, CellWidth.LONG, Frame.STEPS, steps);
            asm.jump(Condition.LESS, beforeIteration);
            asm.alu(Alu.SUB, CellWidth.LONG, Frame.STEPS, steps);
        }
    }

    private void close() {
        OpenLoop loop = openLoops.isEmpty() ? new OpenLoop(exitAt(commands.operandOfRow(row)), new Label(), unpaidRows)
                : openLoops.pop();
        unpaidRows = loop.unpaidBefore() + 1;
        testCell();
        if (counters.hasRepeated(row)) {
            asm.jump(Condition.NOT_EQUAL, loop.top());
        } else {
            Memory hasRepeated = counter();
            asm.jump(Condition.NOT_EQUAL, slowPaths.later(() -> asm.mov(CellWidth.BYTE, hasRepeated, 1), loop.top()));
        }
        asm.bind(loop.end());
    }

    /** Compiles the block that starts here, or returns false if none does. */
    private boolean block() {
        int firstRow = row;
        int firstPc = pc;
        guardBlock();
        int endRow = row;
        row = firstRow;
        pc = firstPc;
        int offset = 0;
        int solved = 0;
        while (row < endRow) {
            switch (commands.ofRow(row)) {
                case RIGHT, LEFT -> offset += amount();
                case INCREMENT, DECREMENT -> add(offset);
                case OUTPUT -> lower(new Op.Output(new SideExit(pc, offset)));
                case INPUT -> lower(new Op.Input(new SideExit(pc, offset)));
                default -> solve(flatLoops.get(solved++), offset);
            }
            advance();
        }
        if (offset != 0) {
            moves.move(offset);
        }
        unpaidRows += endRow - firstRow;
        return endRow > firstRow;
    }

    /** Goes to the end of the block that starts here, and checks the window for all the cells that it may visit. */
    private void guardBlock() {
        int firstRow = row;
        int firstPc = pc;
        int offset = 0;
        int lowest = 0;
        int highest = 0;
        flatLoops.clear();
        while (row < toRow) {
            Command command = commands.ofRow(row);
            boolean moves = command == Command.RIGHT || command == Command.LEFT;
            // Cold code looks for an entry before a loop, and after a read or a write.
            boolean mayEnd = row - firstRow >= BLOCK_ROWS && (command == Command.OPEN || followsInputOrOutput());
            FlatLoop flat = command == Command.OPEN && !mayEnd ? flatLoopInRange() : null;
            if (flat != null) {
                lowest = Math.min(lowest, offset + flat.range().low());
                highest = Math.max(highest, offset + flat.range().high());
                flatLoops.add(flat);
                goToClose();
            } else if (mayEnd || !(command.isArithmetic() || command.isInputOrOutput())
                    || (moves && Math.abs((long) offset + amount()) > CellRange.MAX_OFFSET)) {
                break;
            } else if (moves) {
                offset += amount();
                lowest = Math.min(lowest, offset);
                highest = Math.max(highest, offset);
            }
            advance();
        }
        if (lowest < 0 || highest > 0) {
            macros.in(cells, exitAt(firstPc));
            if (lowest < 0) {
                macros.requireInWindow(lowest, false);
            }
            if (highest > 0) {
                macros.requireInWindow(highest, true);
            }
        }
    }

    private @Nullable FlatLoop flatLoopInRange() {
        FlatLoop flat = commands.rowOf(commands.operandOfRow(row)) < toRow ? FlatLoop.at(commands, pc) : null;
        return flat != null && flat.isAddressable() ? flat : null;
    }

    private boolean followsInputOrOutput() {
        return commands.ofRow(row - 1).isInputOrOutput();
    }

    private void add(int offset) {
        if (wraps) {
            asm.alu(Alu.ADD, cells.width(), cells.onTape(offset), amount());
        } else {
            lower(new Op.BoundedAdd(offset, amount(), null, new SideExit(pc, offset)));
        }
    }

    private void lower(Op.Simple op) {
        macros.in(cells, slowPaths.leave(Objects.requireNonNull(op.sideExit()), cells));
        lowering.lower(op);
    }

    private void solve(FlatLoop loop, int counter) {
        // Only then can it fail.
        if (metering.countsSteps() || (!wraps && loop.cells() > 1)) {
            macros.in(cells, slowPaths.leave(new SideExit(pc, counter), cells));
        }
        lowering.solve(loop, counter, metering.countsSteps() ? commands.steps().ofIteration(pc) : 0);
        goToClose();
    }

    /** How far this row moves, or how much it adds. */
    private int amount() {
        Command command = commands.ofRow(row);
        int repeats = commands.operandOfRow(row) - pc;
        return command == Command.LEFT || command == Command.DECREMENT ? -repeats : repeats;
    }

    private void advance() {
        pc = commands.ofRow(row).isArithmetic() ? commands.operandOfRow(row) : pc + 1;
        row++;
    }

    private void goToClose() {
        pc = commands.operandOfRow(row);
        row = commands.rowOf(pc);
    }

    private void testCell() {
        asm.compare(cells.width(), cells.onTape(0), 0);
    }

    private Memory counter() {
        return new Memory(Frame.COUNTERS, Short.BYTES * (row - fromRow));
    }

    private Label exitAt(int command) {
        return slowPaths.leave(new SideExit(command, 0), cells);
    }
}
