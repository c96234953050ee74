package org.bfork.engine.interpreter;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.lowering.MacroAssembler;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;

/** The macros as closures, for the operations that have no fused {@link Node}. */
final class Macros implements MacroAssembler {
    /** Returns false if it fails. */
    interface Step {
        boolean run(ThreadState state, int base);
    }

    private final Dialect dialect;
    private final CellWidth width;
    private List<Step> steps = new ArrayList<>();

    Macros(Dialect dialect) {
        this.dialect = dialect;
        this.width = CellWidth.of(dialect);
    }

    /** One step for all the macros that some code emits. */
    Step record(Runnable emit) {
        List<Step> outer = steps;
        steps = new ArrayList<>();
        emit.run();
        Step[] all = steps.toArray(new Step[0]);
        steps = outer;
        return all.length == 1 ? all[0] : (state, base) -> {
            for (Step step : all) {
                if (!step.run(state, base)) {
                    return false;
                }
            }
            return true;
        };
    }

    @Override
    public CellWidth width() {
        return width;
    }

    @Override
    public void store(int offset, Value value) {
        Expression expression = Expression.of(value, width);
        steps.add((state, base) -> {
            width.store(state.tape.memory(), address(offset, base), expression.evaluate(width, state, base));
            return true;
        });
    }

    @Override
    public void add(int offset, Value amount, boolean subtracts) {
        Expression expression = Expression.of(amount, width);
        steps.add((state, base) -> {
            long value = expression.evaluate(width, state, base);
            width.add(state.tape.memory(), address(offset, base), subtracts ? -value : value);
            return true;
        });
    }

    @Override
    public void setTemporary(Value value) {
        Expression expression = Expression.of(value, width);
        steps.add((state, base) -> {
            state.temporary = expression.evaluate(width, state, base);
            return true;
        });
    }

    @Override
    public void require(Value.Binary comparison, boolean outcome) {
        Expression expression = Expression.of(comparison, width);
        steps.add((state, base) -> (expression.evaluate(width, state, base) != 0) == outcome);
    }

    @Override
    public void require(Flag flag) {
        steps.add((state, _) -> switch (flag) {
            case MAY_SATURATE -> state.saturatesFreely(dialect);
            case INPUT_HAS_ENDED -> state.inputHasEnded;
        });
    }

    @Override
    public void requireInWindow(int offset, boolean high) {
        int distance = offset << width.shift();
        // Differences, since an address beyond a long tape can overflow.
        steps.add((state, base) -> high ? distance < state.tape.end() - base : distance >= state.tape.start() - base);
    }

    @Override
    public void requireUnwatched(int offset) {
        steps.add((state, base) -> state.watchMarks()[address(offset, base)] == 0);
    }

    @Override
    public void takeSteps(Value amount) {
        Expression expression = Expression.of(amount, width);
        steps.add((state, base) -> state.takeSteps(expression.evaluate(width, state, base)));
    }

    @Override
    public void countIterations(int row, Value iterations) {
        Expression expression = Expression.of(iterations, width);
        steps.add((state, base) -> {
            state.countIterations(row, expression.evaluate(width, state, base));
            return true;
        });
    }

    @Override
    public void read(int offset, CellWidth unit) {
        steps.add((state, base) -> state.input.hasRemaining() && state.tryRead(unit, address(offset, base), dialect));
    }

    @Override
    public void write(int offset, CellWidth unit) {
        steps.add((state, base) -> state.tryWrite(unit, address(offset, base)));
    }

    @Override
    public void attempt(Runnable body, Runnable fallback) {
        Step first = record(body);
        Step second = record(fallback);
        steps.add((state, base) -> first.run(state, base) || second.run(state, base));
    }

    private int address(int offset, int base) {
        return base + (offset << width.shift());
    }
}
