package org.bfork.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Minimum;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Optimiser;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** Prints the optimised form of a program. {@code [2]} is the cell two to the right of the base pointer. */
public final class Listing {
    /** The listing of a longer program ends with a way out to the stepper. */
    private static final int MAX_ROWS = 1 << 18;

    private final Commands commands;
    private final StringBuilder text = new StringBuilder();
    private String indent = "";

    private Listing(Commands commands) {
        this.commands = commands;
    }

    /**
     * The text, an operation to a line.
     *
     * @throws SyntaxException if the brackets do not match
     */
    public static String of(Source source, Dialect dialect) {
        Listing listing = new Listing(Parser.parse(source, dialect));
        CompileBudget budget = new CompileBudget(MAX_ROWS);
        Optimiser.optimise(listing.commands, CompileScope.EVERYTHING, Metering.NONE, budget).forEach(listing::print);
        return listing.text.toString();
    }

    private void print(Op op) {
        switch (op) {
            case Op.Update update -> update.assigns().forEach(assign -> line(describe(assign)));
            case Op.BoundedAdd add -> line(cell(add.offset()) + (add.factor() < 0 ? " -= " : " += ")
                    + product(Math.abs(add.factor()), add.source() == null ? "" : cell(add.source())) + ", bounded");
            case Op.Output output -> line("write " + cell(output.sideExit().offset()));
            case Op.Input input -> line("read " + cell(input.sideExit().offset()));
            case Op.Count _ -> throw new IllegalArgumentException("a listing is of code that does not count");
            case Op.Move move -> line("move " + move.distance());
            case Op.BoundedMove move -> line("move " + move.distance() + ", bounded");
            case Op.Exit exit -> line(exit.sideExit().pc() == commands.size()
                    ? "end" : "step from " + commands.position(exit.sideExit().pc()));
            case Op.BoundsGuard guard -> line("guard " + describe(guard.range()));
            case Op.ColdLoop coldLoop ->
                    line("step through the loop at " + commands.position(coldLoop.sideExit().pc()));
            case Op.ValueGuard expect ->
                    line("expect " + cell(expect.offset()) + (expect.equal() ? " = " : " != ") + expect.value());
            case Op.If conditional -> print(conditional);
            case Op.Switch choice -> print(choice);
            case Op.Loop loop -> block("while " + cell(loop.offset()), loop.body());
            case Op.Scan scan ->
                    line("move " + scan.stride() + " until " + cell(scan.sideExit().offset()) + " = " + scan.sought());
            case Op.Skip skip -> print(skip);
        }
    }

    private void print(Op.If conditional) {
        String tested = cell(conditional.offset());
        if (!conditional.body().isEmpty()) {
            block("if " + tested, conditional.body());
        }
        if (!conditional.otherwise().isEmpty()) {
            block(conditional.body().isEmpty() ? "unless " + tested : "else", conditional.otherwise());
        }
    }

    private void print(Op.Switch choice) {
        line("switch " + cell(choice.offset()));
        for (int i = 0; i < choice.bodies().size(); i++) {
            if (!choice.bodies().get(i).isEmpty()) {
                block("case " + (choice.first() + i), choice.bodies().get(i));
            }
        }
    }

    private void print(Op.Skip skip) {
        List<String> conditions = new ArrayList<>();
        skip.zero().forEach(test -> conditions.add(describe(test) + " = 0"));
        skip.nonzero().forEach(test -> conditions.add(describe(test) + " != 0"));
        skip.headrooms().forEach(headroom -> conditions.add(describe(headroom.value()) + " stays >= 0"));
        String all = skip.distances().stream().map(Listing::describe).collect(Collectors.joining(", "));
        String least = skip.distances().size() == 1 ? "(" + all + ")" : "min(" + all + ")";
        String count = skip.period().sameAs(Polynomial.ONE) ? least : least + " / (" + describe(skip.period()) + ")";
        line("skip " + count + " - 1 rounds" + (conditions.isEmpty() ? "" : " if " + String.join(", ", conditions)));
        skip.steps().forEach(step -> line("  each " + cell(step.offset()) + " += " + describe(step.value())));
    }

    private void block(String head, Block body) {
        line(head);
        String outer = indent;
        indent += "  ";
        body.ops().forEach(this::print);
        indent = outer;
    }

    private void line(String line) {
        text.append(indent).append(line).append('\n');
    }

    private static String describe(Assign assign) {
        Polynomial increment = assign.increment();
        return cell(assign.offset()) + (increment == null ? " = " + describe(assign.value())
                : " += " + describe(increment));
    }

    private static String describe(CellRange range) {
        return cell(range.low()) + ".." + cell(range.high());
    }

    private static String describe(Polynomial value) {
        StringJoiner sum = new StringJoiner(" + ");
        for (int i = 0; i < value.termCount(); i++) {
            Term term = value.term(i);
            StringJoiner parts = new StringJoiner(" * ");
            IntStream.range(0, term.degree()).forEach(index -> parts.add(cell(term.cell(index))));
            IntStream.range(0, term.minimumCount()).forEach(index -> parts.add(describe(term.minimum(index))));
            sum.add(product(term.factor(), parts.toString()));
        }
        if (value.constant() != 0 || value.isConstant()) {
            sum.add(Long.toString(value.constant()));
        }
        return sum.toString().replace("+ -", "- ");
    }

    private static String describe(Minimum minimum) {
        String value = describe(minimum.argument(Polynomial.cell(minimum.cell())));
        if (minimum.isZeroTest()) {
            return "(" + cell(minimum.cell()) + " != " + -minimum.addend() + ")";
        }
        if (minimum.isCondition()) {
            return "(" + value + " > " + minimum.floor() + ")";
        }
        String above = minimum.floor() == 0 ? "" : " above " + minimum.floor();
        return "min(" + value + above + ", " + minimum.bound() + ")";
    }

    private static String product(long factor, String cells) {
        if (cells.isEmpty()) {
            return Long.toString(factor);
        }
        return factor == 1 ? cells : factor == -1 ? "-" + cells : factor + " * " + cells;
    }

    private static String cell(int offset) {
        return "[" + offset + "]";
    }
}
