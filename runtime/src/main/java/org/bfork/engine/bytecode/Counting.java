package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.bfork.ir.Amounts;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.Polynomial;

/** Emits payments. Each jumps to a label, with nothing paid, if it must refuse. */
final class Counting {
    private static final ClassDesc AMOUNTS = Types.of(Amounts.class);
    private static final MethodTypeDesc OF_LONGS = MethodTypeDesc.of(CD_long, CD_long, CD_long);
    private static final MethodTypeDesc TAKE_STEPS = MethodTypeDesc.of(CD_boolean, CD_long);
    private static final MethodTypeDesc ADD_ITERATIONS = MethodTypeDesc.of(CD_void, CD_int, CD_long);

    private final CodeBuilder code;
    private final Cells cells;
    private final Values values;

    Counting(Cells cells, Values values) {
        this.code = cells.numbers.code;
        this.cells = cells;
        this.values = values;
    }

    void pay(Charges charges, Label refused) {
        pay(charges, false, charges.mayOverflow(cells.width), refused);
    }

    /** For as many rounds as {@link Locals#ITERATIONS} says. */
    void payForRounds(Charges round, Label refused) {
        pay(round, true, true, refused);
    }

    void startScan() {
        code.aload(Locals.FRAME).iload(Locals.BASE).putfield(Types.FRAME, "scanStart", CD_int);
    }

    /** For the iterations of the scan that has just ended. */
    void payForScan(Charges iteration, int stride, Label refused) {
        code.iload(Locals.BASE).aload(Locals.FRAME).getfield(Types.FRAME, "scanStart", CD_int).isub()
                .loadConstant(stride << cells.width.shift()).idiv().i2l().lstore(Locals.ITERATIONS);
        pay(iteration, true, false, refused);
    }

    private void pay(Charges charges, boolean perRound, boolean mayOverflow, Label refused) {
        for (Charge change : charges.of(Charge.Kind.CHANGE)) {
            checkChange(change, refused);
        }
        List<Charge> steps = charges.of(Charge.Kind.STEP);
        if (!steps.isEmpty()) {
            code.aload(Locals.FRAME);
            product(steps.getFirst(), perRound, mayOverflow);
            for (Charge charge : steps.subList(1, steps.size())) {
                product(charge, perRound, mayOverflow);
                var _ = mayOverflow ? code.invokestatic(AMOUNTS, "plus", OF_LONGS) : code.ladd();
            }
            code.invokevirtual(Types.FRAME, "takeSteps", TAKE_STEPS).ifeq(refused);
        }
        for (Charge iteration : charges.of(Charge.Kind.ITERATION)) {
            code.aload(Locals.FRAME).loadConstant(iteration.subject());
            product(iteration, perRound, false);
            code.invokevirtual(Types.FRAME, "addIterations", ADD_ITERATIONS);
        }
    }

    private void checkChange(Charge change, Label refused) {
        Label unchanged = code.newLabel();
        code.aload(Locals.FRAME).getfield(Types.FRAME, "watchMarks", Types.TAPE);
        cells.address(change.subject());
        code.baload().ifeq(unchanged);
        for (Polynomial factor : change.factors()) {
            values.push(factor);
            cells.truncate();
            cells.numbers.jumpIf(true, 0, unchanged);
        }
        code.goto_(refused).labelBinding(unchanged);
    }

    private void product(Charge charge, boolean perRound, boolean mayOverflow) {
        code.loadConstant((long) charge.times());
        for (Polynomial factor : charge.factors()) {
            values.pushUnsigned(factor);
            multiply(mayOverflow);
        }
        if (perRound) {
            code.lload(Locals.ITERATIONS);
            multiply(mayOverflow);
        }
    }

    private void multiply(boolean mayOverflow) {
        var _ = mayOverflow ? code.invokestatic(AMOUNTS, "times", OF_LONGS) : code.lmul();
    }
}
