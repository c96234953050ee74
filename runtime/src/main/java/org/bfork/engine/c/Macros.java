package org.bfork.engine.c;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.bfork.ir.lowering.MacroAssembler;
import org.bfork.ir.lowering.Operator;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;

/**
 * The macros in C. Those of one operation are gathered, and then laid out so that what follows a macro that may fail
 * lies in the other arm of its {@code if}. The runtime serves reads and writes in full, so those never fail.
 */
final class Macros implements MacroAssembler {
    private sealed interface Step { }

    private record Work(List<String> statements) implements Step { }

    /** A condition, and its negation. */
    private record Check(String holds, String fails) implements Step { }

    private final Expressions expressions;
    private final CellWidth width;
    private List<Step> steps = new ArrayList<>();
    private int command;

    Macros(Expressions expressions, CellWidth width) {
        this.expressions = expressions;
        this.width = width;
    }

    /**
     * The statements for the macros that some code emits.
     *
     * @param at the command that a read stands for
     * @param ifFailed asked for only if a macro can fail
     */
    List<String> record(int at, Runnable emit, Supplier<List<String>> ifFailed) {
        List<Step> outer = steps;
        command = at;
        steps = new ArrayList<>();
        emit.run();
        List<Step> recorded = steps;
        steps = outer;
        return layOut(recorded, ifFailed);
    }

    @Override
    public CellWidth width() {
        return width;
    }

    @Override
    public void store(int offset, Value value) {
        emit(expressions.cell(offset) + " = " + expressions.stored(value) + ";");
    }

    @Override
    public void add(int offset, Value amount, boolean subtracts) {
        if (amount instanceof Value.Constant(long constant) && width.signed(constant) < 0
                && width.signed(-constant) > 0) {
            add(offset, new Value.Constant(-constant), !subtracts);
        } else {
            emit(expressions.cell(offset) + (subtracts ? " -= " : " += ") + expressions.stored(amount) + ";");
        }
    }

    /** A constant is taken from the top value here, which reads better than taking the cell from it. */
    @Override
    public void addChecked(int offset, Value amount, boolean subtracts) {
        if (!subtracts && amount instanceof Value.Constant(long constant)) {
            require(new Value.Cell(offset).with(Operator.ABOVE, (width.top() - constant) & width.top()), false);
            add(offset, amount, false);
        } else {
            MacroAssembler.super.addChecked(offset, amount, subtracts);
        }
    }

    @Override
    public void setTemporary(Value value) {
        emit("t = " + expressions.of(value) + ";");
    }

    @Override
    public void require(Value.Binary comparison, boolean outcome) {
        String isTrue = expressions.of(comparison);
        String isFalse = expressions.negation(comparison);
        steps.add(outcome ? new Check(isTrue, isFalse) : new Check(isFalse, isTrue));
    }

    @Override
    public void require(Flag flag) {
        // No saturation is reported, and a read applies the rule for the end of input itself.
    }

    @Override
    public void requireInWindow(int offset, boolean high) {
        int distance = high ? offset - expressions.bias() : expressions.bias() - offset;
        if (distance > 0) {
            String holds = (high ? "HAS_RIGHT(" : "HAS_LEFT(") + distance + ")";
            steps.add(new Check(holds, "!" + holds));
        }
    }

    @Override
    public void requireUnwatched(int offset) {
        throw unmetered();
    }

    @Override
    public void takeSteps(Value count) {
        throw unmetered();
    }

    @Override
    public void countIterations(int row, Value iterations) {
        throw unmetered();
    }

    @Override
    public void read(int offset, CellWidth unit) {
        emit(expressions.cell(offset) + " = get(" + expressions.cell(offset) + ", " + command + ");");
    }

    @Override
    public void write(int offset, CellWidth unit) {
        emit("put(" + expressions.cell(offset) + ");");
    }

    @Override
    public void attempt(Runnable body, Runnable fallback) {
        steps.add(new Work(record(command, body, () -> record(command, fallback, List::of))));
    }

    private void emit(String statement) {
        steps.add(new Work(List.of(statement)));
    }

    private static List<String> layOut(List<Step> steps, Supplier<List<String>> ifFailed) {
        List<String> lines = new ArrayList<>();
        int next = 0;
        for (; next < steps.size() && steps.get(next) instanceof Work work; next++) {
            lines.addAll(work.statements());
        }
        StringJoiner fails = new StringJoiner(" || ");
        StringJoiner holds = new StringJoiner(" && ");
        for (; next < steps.size() && steps.get(next) instanceof Check check; next++) {
            fails.add(check.fails());
            holds.add(check.holds());
        }
        if (fails.length() > 0) {
            List<String> rest = layOut(steps.subList(next, steps.size()), ifFailed);
            List<String> failed = ifFailed.get();
            lines.addAll(failed.isEmpty() ? Statements.branch(holds.toString(), rest, failed)
                    : Statements.branch(fails.toString(), failed, rest));
        }
        return lines;
    }

    private static IllegalStateException unmetered() {
        return new IllegalStateException("C is made only of code that counts and watches nothing");
    }
}
