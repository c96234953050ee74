package org.bfork.engine.x86;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Compiles payments. Each jumps to a label, with nothing paid, if it must refuse. They may change any scratch. */
final class Counting {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final Values values;
    private final CellWidth width;

    Counting(Assembler asm, SlowPaths slowPaths, Values values, CellWidth width) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.values = values;
        this.width = width;
    }

    void pay(Charges charges, Cells cells, Label refused) {
        checkChanges(charges.of(Charge.Kind.CHANGE), cells, refused);
        List<Charge> steps = charges.of(Charge.Kind.STEP);
        if (steps.size() == 1 && steps.getFirst().factors().isEmpty()) {
            takeSteps(steps.getFirst().times(), refused);
        } else if (!steps.isEmpty()) {
            sum(steps, cells, charges.mayOverflow(width) ? refused : null);
            takeSteps(Register.RDX, refused);
        }
        for (Charge iteration : charges.of(Charge.Kind.ITERATION)) {
            product(iteration, Register.RAX, cells, null);
            addIterations(iteration, Register.RAX);
        }
    }

    /** For as many rounds as RDX says, which it keeps unless it refuses. */
    void payForRounds(Charges round, Cells cells, Label refused) {
        Memory rounds = Frame.slot(Frame.ROUNDS);
        asm.mov(CellWidth.LONG, rounds, Register.RDX);
        checkChanges(round.of(Charge.Kind.CHANGE), cells, refused);
        sum(round.of(Charge.Kind.STEP), cells, round.mayOverflow(width) ? refused : null);
        asm.load(CellWidth.LONG, Register.RAX, rounds);
        multiply(Register.RDX, Register.RAX, refused);
        takeSteps(Register.RDX, refused);
        asm.load(CellWidth.LONG, Register.RDX, rounds);
        for (Charge iteration : round.of(Charge.Kind.ITERATION)) {
            product(iteration, Register.RAX, cells, null);
            asm.imul(Register.RAX, Register.RDX);
            addIterations(iteration, Register.RAX);
        }
    }

    /** For the iterations of the scan that has just ended, whose stride is in bytes. */
    void payForScan(Charges iteration, int stride, Label refused) {
        int length = Math.abs(stride);
        int steps = iteration.of(Charge.Kind.STEP).getFirst().times();
        List<Charge> iterations = iteration.of(Charge.Kind.ITERATION);
        Operand start = Frame.slot(Frame.SCAN_START);
        asm.load(CellWidth.LONG, Register.RDX, stride > 0 ? Frame.BASE : start);
        asm.aluFrom(Alu.SUB, CellWidth.LONG, Register.RDX, stride > 0 ? start : Frame.BASE);
        if (steps % length == 0 && iterations.isEmpty()) {
            steps /= length;
        } else {
            divideExactly(Register.RDX, length);
        }
        asm.imul(Register.RAX, Register.RDX, steps);
        takeSteps(Register.RAX, refused);
        for (Charge counted : iterations) {
            addIterations(counted, Register.RDX);
        }
    }

    /** For a multiple of the divisor that fits 32 bits: multiplies by the inverse of the divisor's odd part. */
    private void divideExactly(Register dividend, int divisor) {
        int twos = Integer.numberOfTrailingZeros(divisor);
        if (twos > 0) {
            asm.shr(dividend, twos);
        }
        if (divisor >> twos > 1) {
            asm.imul(dividend, dividend, (int) CellWidth.INT.tripsPerUnit(-(divisor >> twos)));
            asm.load(CellWidth.INT, dividend, dividend);
        }
    }

    private void checkChanges(List<Charge> changes, Cells cells, Label refused) {
        if (!changes.isEmpty()) {
            asm.load(CellWidth.LONG, Register.RDX, Frame.slot(Frame.METER));
            asm.alu(Alu.ADD, CellWidth.LONG, Register.RDX, Frame.BASE);
        }
        for (Charge change : changes) {
            Label unchanged = new Label();
            asm.alu(Alu.CMP, CellWidth.BYTE, new Memory(Register.RDX, change.subject() << width.shift()), Frame.ZERO);
            asm.jump(Condition.NOT_EQUAL, change.factors().isEmpty() ? refused : slowPaths.later(() -> {
                for (Polynomial factor : change.factors()) {
                    values.compareWithZero(factor, cells);
                    asm.jump(Condition.EQUAL, unchanged);
                }
                asm.jump(refused);
            }));
            asm.bind(unchanged);
        }
    }

    /** Into RDX. Without a label for an overflow, there must be none. */
    private void sum(List<Charge> steps, Cells cells, @Nullable Label overflow) {
        List<Charge> variableFirst = new ArrayList<>();
        for (Charge charge : steps) {
            variableFirst.add(charge.factors().isEmpty() ? variableFirst.size() : 0, charge);
        }
        product(variableFirst.getFirst(), Register.RDX, cells, overflow);
        for (Charge charge : variableFirst.subList(1, steps.size())) {
            if (charge.factors().isEmpty()) {
                asm.alu(Alu.ADD, CellWidth.LONG, Register.RDX, charge.times());
            } else {
                product(charge, Register.RAX, cells, overflow);
                asm.alu(Alu.ADD, CellWidth.LONG, Register.RDX, Register.RAX);
            }
            jumpOnOverflow(overflow);
        }
    }

    /** Into RAX or RDX. The other of the two is kept. */
    private void product(Charge charge, Register target, Cells cells, @Nullable Label overflow) {
        List<Polynomial> factors = charge.factors();
        if (factors.isEmpty()) {
            asm.mov(target, charge.times());
            return;
        }
        values.evaluateUnsigned(factors.getFirst(), target, cells);
        requirePositive(target, overflow);
        for (Polynomial factor : factors.subList(1, factors.size())) {
            asm.push(target);
            values.evaluateUnsigned(factor, target, cells);
            asm.pop(Register.RCX);
            requirePositive(target, overflow);
            asm.imul(target, Register.RCX);
            jumpOnOverflow(overflow);
        }
        if (charge.times() != 1) {
            asm.imul(target, target, charge.times());
            jumpOnOverflow(overflow);
        }
    }

    private void multiply(Register target, Register unsigned, Label overflow) {
        requirePositive(unsigned, overflow);
        asm.imul(target, unsigned);
        jumpOnOverflow(overflow);
    }

    private void requirePositive(Register unsigned, @Nullable Label overflow) {
        if (overflow != null && width == CellWidth.LONG) {
            asm.test(CellWidth.LONG, unsigned, unsigned);
            asm.jump(Condition.LESS, overflow);
        }
    }

    private void jumpOnOverflow(@Nullable Label overflow) {
        if (overflow != null) {
            asm.jump(Condition.OVERFLOW, overflow);
        }
    }

    private void takeSteps(int steps, Label refused) {
        asm.alu(Alu.SUB, CellWidth.LONG, Frame.STEPS, steps);
        asm.jump(Condition.LESS, slowPaths.later(() -> {
            asm.alu(Alu.ADD, CellWidth.LONG, Frame.STEPS, steps);
            asm.jump(refused);
        }));
    }

    private void takeSteps(Register steps, Label refused) {
        asm.alu(Alu.SUB, CellWidth.LONG, Frame.STEPS, steps);
        asm.jump(Condition.LESS, slowPaths.later(() -> {
            asm.alu(Alu.ADD, CellWidth.LONG, Frame.STEPS, steps);
            asm.jump(refused);
        }));
    }

    private void addIterations(Charge iteration, Register count) {
        asm.load(CellWidth.LONG, Register.RCX, Frame.slot(Frame.METER));
        asm.alu(Alu.ADD, CellWidth.LONG, new Memory(Register.RCX, iteration.subject() * Long.BYTES), count);
    }
}
