package org.bfork.engine.x86;

import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.machine.CellWidth;

/**
 * Compiles flat loops for the {@link BaselineCompiler}. All checks come before the first store, so the code leaves at
 * the loop's {@code [} with nothing to undo. It may change the scratch registers.
 */
final class BaselineFlatLoops {
    private static final Register ITERATIONS = Register.RAX;
    private static final Register PRODUCT = Register.RDX;

    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final Cells cells;
    private final CellWidth width;
    private final boolean wraps;

    BaselineFlatLoops(Assembler asm, SlowPaths slowPaths, Cells cells, boolean wraps) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.cells = cells;
        this.width = cells.width();
        this.wraps = wraps;
    }

    /**
     * Does all the iterations of the loop that opens at a command.
     *
     * @param counter the offset of its counter
     * @param stepsOfIteration 0 if steps are not counted
     */
    void solve(FlatLoop loop, int open, int counter, int stepsOfIteration) {
        boolean hasTargets = loop.cells() > 1;
        if (hasTargets || stepsOfIteration > 0) {
            loadIterations(loop, counter);
        }
        if ((hasTargets && !wraps) || stepsOfIteration > 0) {
            check(loop, counter, stepsOfIteration, slowPaths.leave(new SideExit(open, counter), cells));
        }
        for (int i = 1; i < loop.cells(); i++) {
            int size = Math.abs(loop.amount(i));
            if (size != 1) {
                asm.imul(PRODUCT, ITERATIONS, size);
            }
            asm.alu(loop.amount(i) < 0 ? Alu.SUB : Alu.ADD, width, cells.onTape(counter + loop.offset(i)),
                    size == 1 ? ITERATIONS : PRODUCT);
        }
        asm.mov(width, cells.onTape(counter), Frame.ZERO);
    }

    private void loadIterations(FlatLoop loop, int counter) {
        asm.load(width, ITERATIONS, cells.onTape(counter));
        if (loop.tripsPerUnit() != 1) {
            asm.mov(Register.RCX, loop.tripsPerUnit());
            asm.imul(ITERATIONS, Register.RCX);
            asm.load(width, ITERATIONS, ITERATIONS);
        }
    }

    /**
     * Pays for the iterations, or jumps if a cell that does not wrap would meet its bound, or too few steps are left.
     */
    private void check(FlatLoop loop, int counter, int stepsOfIteration, Label refused) {
        if (width == CellWidth.LONG) {
            asm.test(width, ITERATIONS, ITERATIONS);
            asm.jump(Condition.LESS, refused);
        }
        for (int i = 1; i < loop.cells() && !wraps; i++) {
            multiply(Math.abs(loop.amount(i)), refused);
            asm.load(width, Register.RCX, cells.onTape(counter + loop.offset(i)));
            if (loop.amount(i) > 0) {
                // The room above a value is its complement.
                asm.alu(Alu.XOR, width, Register.RCX, -1);
            }
            asm.alu(Alu.CMP, CellWidth.LONG, PRODUCT, Register.RCX);
            asm.jump(Condition.ABOVE, refused);
        }
        if (stepsOfIteration > 0) {
            multiply(stepsOfIteration, refused);
            asm.alu(Alu.CMP, CellWidth.LONG, Frame.STEPS, PRODUCT);
            asm.jump(Condition.LESS, refused);
            asm.alu(Alu.SUB, CellWidth.LONG, Frame.STEPS, PRODUCT);
        }
    }

    private void multiply(int factor, Label overflow) {
        asm.imul(PRODUCT, ITERATIONS, factor);
        if (width == CellWidth.LONG) {
            asm.jump(Condition.OVERFLOW, overflow);
        }
    }
}
