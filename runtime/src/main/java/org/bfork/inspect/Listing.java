package org.bfork.inspect;

import static org.bfork.inspect.Notation.cell;
import static org.bfork.inspect.Notation.describe;
import static org.bfork.inspect.Notation.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Effects;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Feedback;
import org.bfork.ir.passes.Optimiser;
import org.bfork.ir.passes.Pass;
import org.bfork.machine.Metering;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** Prints the IR of a program, an operation to a line. In full, a line ends with notes after a {@code #}. */
public final class Listing {
    /** The listing of a longer program ends with an exit. */
    private static final int MAX_ROWS = 1 << 18;
    /** Larger loops say little in a listing, and take more than a moment. */
    private static final int MAX_LOOP_ROWS = 1 << 11;
    private static final CompileScope ON_ANY_TAPE = new CompileScope() {
        @Override
        public Feedback feedback() {
            return new Feedback() {
                @Override
                public boolean hasStartedAtNonzero() {
                    return true;
                }
            };
        }
    };

    /** How much is shown. The effect of code leaves out how that is checked and entered. */
    private enum Detail { EFFECT, OPERATIONS, FULL }

    private final Commands commands;
    private final Detail detail;
    private final StringBuilder text = new StringBuilder();
    /** For the next line. */
    private final List<String> notes = new ArrayList<>();
    private String indent = "";
    /** The cell that the innermost block has tested. */
    private int testedOffset;

    private Listing(Source source, Dialect dialect, Detail detail) {
        this.commands = Parser.parse(source, dialect);
        this.detail = detail;
    }

    /** The names of the optimiser's passes, in their order. */
    public static List<String> passes() {
        return Stream.of(Pass.values()).map(Pass::word).toList();
    }

    /**
     * The optimised IR, without notes.
     *
     * @throws SyntaxException if the brackets do not match
     */
    public static String of(Source source, Dialect dialect, boolean countsSteps) {
        return new Listing(source, dialect, Detail.OPERATIONS).printAfter(passes().getLast(), countsSteps);
    }

    /**
     * The IR in full, after one of the {@link #passes()}.
     *
     * @throws SyntaxException if the brackets do not match
     */
    public static String after(String pass, Source source, Dialect dialect, boolean countsSteps) {
        return new Listing(source, dialect, Detail.FULL).printAfter(pass, countsSteps);
    }

    /**
     * What one loop does on any tape, a line for each operation. {@code [0]} is the cell on which the loop begins.
     * Empty if the loop is too long.
     */
    public static Optional<List<String>> ofLoop(String code, Dialect dialect) {
        Listing listing = new Listing(Source.of("", code), dialect, Detail.EFFECT);
        if (listing.commands.rows() > MAX_LOOP_ROWS) {
            return Optional.empty();
        }
        Optimiser.optimise(listing.commands, ON_ANY_TAPE, Metering.NONE, new CompileBudget(2 * MAX_LOOP_ROWS)).stream()
                .takeWhile(op -> !(op instanceof Op.Exit exit && exit.sideExit().pc() == listing.commands.size()))
                .forEach(listing::print);
        return Optional.of(listing.text.toString().lines().toList());
    }

    private String printAfter(String pass, boolean countsSteps) {
        Optimiser.optimiseUpTo(List.of(Pass.values()).get(passes().indexOf(pass)), commands, CompileScope.EVERYTHING,
                countsSteps ? Metering.STEPS : Metering.NONE,
                new CompileBudget(CompileBudget.fitting(MAX_ROWS))).forEach(this::print);
        return text.toString();
    }

    private void print(Op op) {
        if (detail == Detail.FULL) {
            op.declare(new EntriesAndExits());
        }
        switch (op) {
            // A skip only saves the time of rounds that the loop around it spells out.
            case Op.BoundsGuard _, Op.Skip _ when detail == Detail.EFFECT -> { }
            case Op.ColdLoop _ when detail == Detail.EFFECT -> line("a deeper loop");
            case Op.Exit exit when detail == Detail.EFFECT -> printFork(exit.sideExit().offset());
            case Op.Update update -> update.assigns().forEach(assign -> line(describe(assign)));
            case Op.BoundedAdd add -> line(cell(add.offset()) + (add.factor() < 0 ? " -= " : " += ")
                    + product(Math.abs(add.factor()), add.source() == null ? "" : cell(add.source())) + ", bounded");
            case Op.Output output -> line("write " + cell(output.sideExit().offset()));
            case Op.Input input -> line("read " + cell(input.sideExit().offset()));
            case Op.Count count -> line("count " + describe(count.charges()));
            case Op.Move move -> line("move " + move.distance());
            case Op.BoundedMove move -> line("move " + move.distance() + ", bounded");
            case Op.Exit exit -> line(exit.sideExit().pc() == commands.size()
                    ? "end" : "step from " + commands.position(exit.sideExit().pc()));
            case Op.BoundsGuard guard -> {
                notes.addFirst("checks " + endsOf(guard));
                line("guard " + describe(guard.range()));
            }
            case Op.ColdLoop loop -> line("step through the loop at " + commands.position(loop.sideExit().pc()));
            case Op.ValueGuard guard ->
                    line("expect " + cell(guard.offset()) + (guard.equal() ? " = " : " != ") + guard.value());
            case Op.If conditional -> print(conditional);
            case Op.Switch choice -> print(choice);
            case Op.Loop loop -> print(loop);
            case Op.Scan scan ->
                    line("move " + scan.stride() + " until " + cell(scan.sideExit().offset()) + " = " + scan.sought());
            case Op.Skip skip -> print(skip);
        }
    }

    /** After an exit, code goes on with the pointer at the offset at which its block began. */
    private void printFork(int offset) {
        if (offset != testedOffset) {
            line("move " + (offset - testedOffset));
        }
        line("fork at " + cell(testedOffset));
    }

    private void print(Op.Loop loop) {
        if (loop.backEdgeGuard() != null) {
            notes.add("back edge checks " + endsOf(loop.backEdgeGuard()));
        }
        if (!loop.promoted().isEmpty()) {
            notes.add("promotes " + loop.promoted().stream().map(Notation::cell).collect(Collectors.joining(" ")));
        }
        block("while " + cell(loop.offset()), loop.offset(), loop.body());
    }

    private void print(Op.If conditional) {
        String tested = cell(conditional.offset());
        if (!conditional.body().isEmpty()) {
            block("if " + tested, conditional.offset(), conditional.body());
        }
        if (!conditional.otherwise().isEmpty()) {
            block(conditional.body().isEmpty() ? "unless " + tested : "else", conditional.offset(),
                    conditional.otherwise());
        }
    }

    private void print(Op.Switch choice) {
        line("switch " + cell(choice.offset()));
        for (int i = 0; i < choice.bodies().size(); i++) {
            if (!choice.bodies().get(i).isEmpty()) {
                block("case " + (choice.first() + i), choice.offset(), choice.bodies().get(i));
            }
        }
    }

    private void print(Op.Skip skip) {
        List<String> conditions = new ArrayList<>();
        skip.zero().forEach(test -> conditions.add(describe(test) + " = 0"));
        skip.nonzero().forEach(test -> conditions.add(describe(test) + " != 0"));
        skip.headrooms().forEach(headroom -> conditions.add(describe(headroom.value()) + " stays >= 0"));
        String all = skip.distances().stream().map(Notation::describe).collect(Collectors.joining(", "));
        String least = skip.distances().size() == 1 ? "(" + all + ")" : "min(" + all + ")";
        String count = skip.period().sameAs(Polynomial.ONE) ? least : least + " / (" + describe(skip.period()) + ")";
        if (skip.range() != null) {
            notes.add("checks " + describe(skip.range()));
        }
        if (!skip.charges().isEmpty()) {
            notes.add("each counts " + describe(skip.charges()));
        }
        line("skip " + count + " - 1 rounds" + (conditions.isEmpty() ? "" : " if " + String.join(", ", conditions)));
        skip.steps().forEach(step -> line("  each " + cell(step.offset()) + " += " + describe(step.value())));
    }

    private void block(String head, int tested, Block body) {
        line(head);
        String outer = indent;
        int outerOffset = testedOffset;
        testedOffset = tested;
        indent += "  ";
        body.ops().forEach(this::print);
        indent = outer;
        testedOffset = outerOffset;
    }

    private void line(String line) {
        boolean hasNotes = detail == Detail.FULL && !notes.isEmpty();
        text.append(indent).append(line).append(hasNotes ? "  # " + String.join("; ", notes) : "").append('\n');
        notes.clear();
    }

    private static String endsOf(Op.BoundsGuard guard) {
        return guard.checksLow() ? (guard.checksHigh() ? "both" : "low") : guard.checksHigh() ? "high" : "nothing";
    }

    private final class EntriesAndExits implements Effects {
        @Override
        public void entersAt(OsrEntry entry) {
            StringBuilder note = new StringBuilder("entry " + place(entry.pc(), entry.offset()) + " needs "
                    + describe(entry.range()));
            for (int i = 0; i < entry.facts().size(); i++) {
                note.append(", ").append(cell(entry.facts().offset(i))).append(" = ").append(entry.facts().value(i));
            }
            notes.add(note + compensation(entry.compensation()) + charges(" owing ", entry.owed()));
        }

        @Override
        public void mayExit(SideExit exit) {
            notes.add("exit " + place(exit.pc(), exit.offset()) + compensation(exit.compensation())
                    + charges(" owing ", exit.correction().owed())
                    + charges(" refunding ", exit.correction().advanced())
                    + (exit.mispredicted() == SideExit.NO_LOOP ? ""
                            : " blaming " + commands.position(exit.mispredicted())));
        }

        private String place(int pc, int offset) {
            return (pc == commands.size() ? "end" : commands.position(pc)) + " at " + cell(offset);
        }

        private static String compensation(List<Assign> assigns) {
            return assigns.isEmpty() ? ""
                    : assigns.stream().map(Notation::describe).collect(Collectors.joining(", ", " after ", ""));
        }

        private static String charges(String word, Charges charges) {
            return charges.isEmpty() ? "" : word + describe(charges);
        }
    }
}
