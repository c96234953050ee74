package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_Long;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Headroom;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;

/** Emits skips. */
final class Skipping {
    private static final MethodTypeDesc OF_LONGS = MethodTypeDesc.of(CD_long, CD_long, CD_long);

    private final CodeBuilder code;
    private final Cells cells;
    private final Values values;
    private final Guards guards;
    private final Counting counting;

    Skipping(Cells cells, Values values, Guards guards, Counting counting) {
        this.counting = counting;
        this.code = cells.numbers.code;
        this.cells = cells;
        this.values = values;
        this.guards = guards;
    }

    void skip(Op.Skip skip) {
        Label done = code.newLabel();
        if (skip.range() != null) {
            guards.check(skip.range(), true, true, done);
        }
        require(true, skip.zero(), done);
        require(false, skip.nonzero(), done);
        countIterations(skip, done);
        for (Headroom headroom : skip.headrooms()) {
            require(headroom, done);
        }
        counting.payForRounds(skip.charges(), done);
        for (Assign step : skip.steps()) {
            cells.prepareStore(step.offset());
            cells.load(step.offset());
            values.push(step.value());
            code.lload(Locals.ITERATIONS).conversion(TypeKind.LONG, cells.numbers.kind);
            cells.numbers.multiply().add();
            cells.store(step.offset());
        }
        code.labelBinding(done);
    }

    private void require(boolean zero, List<Polynomial> tests, Label otherwise) {
        for (Polynomial test : tests) {
            values.push(test);
            cells.truncate();
            cells.numbers.jumpIf(!zero, 0, otherwise);
        }
    }

    /** Sets {@link Locals#ITERATIONS} to the number of rounds to skip, or jumps if there are none. */
    private void countIterations(Op.Skip skip, Label none) {
        values.pushUnsigned(skip.distances().getFirst());
        for (Polynomial distance : skip.distances().subList(1, skip.distances().size())) {
            values.pushUnsigned(distance);
            code.invokestatic(Cells.WIDE_CELLS, "minUnsigned", OF_LONGS);
        }
        code.lstore(Locals.ITERATIONS);
        if (!skip.period().sameAs(Polynomial.ONE)) {
            values.pushUnsigned(skip.period());
            code.dup2().lstore(Locals.SCRATCH).lconst_0().lcmp().ifeq(none);
            code.lload(Locals.ITERATIONS).lload(Locals.SCRATCH).invokestatic(CD_Long, "divideUnsigned", OF_LONGS)
                    .lstore(Locals.ITERATIONS);
        }
        code.lload(Locals.ITERATIONS).iconst_1().lushr().lconst_0().lcmp().ifeq(none);
        code.lload(Locals.ITERATIONS).lconst_1().lsub().lstore(Locals.ITERATIONS);
    }

    private void require(Headroom headroom, Label otherwise) {
        values.pushExact(headroom.value());
        code.dup2().lstore(Locals.SCRATCH).lconst_0().lcmp().iflt(otherwise);
        if (!headroom.change().isNeverNegative()) {
            values.pushExact(headroom.change());
            code.lload(Locals.ITERATIONS).lmul().lload(Locals.SCRATCH).ladd().lconst_0().lcmp().iflt(otherwise);
        }
    }
}
