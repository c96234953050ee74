package org.bfork.engine.interpreter;

import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.ir.Term;
import org.bfork.ir.lowering.Lowering;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;

/**
 * Packs operations into a graph of the interpreter's {@link Node}s. The common operations get fused nodes, which take
 * far less time than their macros would. Any other {@link Op.Simple} is lowered.
 */
final class Encoder {
    /** About half a node, or a term of a polynomial that a node keeps. */
    private static final long BYTES_PER_WEIGHT = 64;

    private final CellWidth width;
    private final CompileBudget budget;
    private final Macros macros;
    private final Lowering lowering;
    private final EntryTable entries = new EntryTable();
    private final List<Node> starts = new ArrayList<>();
    /** The node that is being filled. It has no test yet. */
    private Node current = new Node();

    private Encoder(Dialect dialect, CompileBudget budget) {
        this.budget = budget;
        this.width = CellWidth.of(dialect);
        this.macros = new Macros(dialect);
        this.lowering = new Lowering(macros, dialect);
    }

    static Code encode(List<Op> routines, Dialect dialect, CompileBudget budget) {
        Encoder encoder = new Encoder(dialect, budget);
        encoder.encodeAll(routines);
        return new Code(Engine.INTERPRETER, encoder.entries, BYTES_PER_WEIGHT * new Block(routines).weight(),
                new Interpreter(encoder.starts, dialect));
    }

    private void encodeAll(List<Op> ops) {
        for (Op op : ops) {
            budget.checkCancelled();
            encode(op);
        }
    }

    private void encode(Op op) {
        switch (op) {
            case Op.Update update -> update(update.assigns());
            case Op.BoundedAdd add -> boundedAdd(add);
            case Op.Output output -> work(Node.OUTPUT, output.sideExit());
            case Op.Input input -> work(Node.INPUT, input.sideExit());
            case Op.Count count when isLinear(count.charges()) -> linearCount(count);
            case Op.Move move -> current.move += bytes(move.distance());
            case Op.BoundedMove move -> work(Node.BOUNDED_MOVE, move.sideExit()).source = move.distance();
            case Op.Exit exit -> {
                work(Node.EXIT, exit.sideExit());
                startNode();
            }
            case Op.BoundsGuard guard -> guard(guard);
            case Op.ColdLoop coldLoop -> {
                work(Node.EXIT, coldLoop.sideExit());
                addEntry(coldLoop.entry(), startNode());
            }
            case Op.ValueGuard guard -> {
                Node node = work(guard.equal() ? Node.GUARD_EQUAL : Node.GUARD_UNEQUAL, guard.offset());
                node.constant = guard.value() & width.top();
                node.sideExit = entries.addSideExit(guard.sideExit());
            }
            case Op.If conditional -> branch(conditional);
            case Op.Switch choice -> choose(choice);
            case Op.Loop loop -> loop(loop);
            case Op.Scan scan -> {
                Node node = work(Node.SCAN, scan.sideExit());
                node.source = bytes(scan.stride());
                node.constant = scan.sought() & width.top();
                node.detail = scan.isCounted() ? macros.record(() -> lowering.payForScan(scan)) : null;
                addEntry(scan.entry(), node);
            }
            case Op.Skip skip -> work(Node.SKIP, 0).detail = macros.record(() -> lowering.lower(skip));
            case Op.Simple other -> lower(other);
        }
    }

    private void lower(Op.Simple op) {
        SideExit sideExit = op.sideExit();
        if (sideExit == null) {
            work(Node.LOWERED, 0).detail = macros.record(() -> macros.attempt(() -> lowering.lower(op), () -> { }));
        } else {
            work(Node.LOWERED, sideExit).detail = macros.record(() -> lowering.lower(op));
        }
    }

    private void branch(Op.If conditional) {
        Node test = test(conditional.offset(), new Node());
        current = test.unlessZero;
        encodeAll(conditional.body().ops());
        Node end = startNode();
        test.next = conditional.otherwise().isEmpty() ? end : encodeApart(conditional.otherwise(), end);
    }

    private void choose(Op.Switch choice) {
        Node node = work(Node.SWITCH, choice.offset());
        Node end = startNode();
        Node[] cases = new Node[choice.bodies().size()];
        for (int i = 0; i < cases.length; i++) {
            Block body = choice.bodies().get(i);
            // The switch's own node leads past all cases.
            cases[i] = body.isEmpty() ? node : new Node();
            cases[i].next = body.isEmpty() ? end : encodeApart(body, end);
        }
        node.constant = choice.first();
        node.detail = cases;
    }

    /** Returns the first node of a block that goes on at {@code end}, which is then the node being filled. */
    private Node encodeApart(Block block, Node end) {
        Node first = new Node();
        current = first;
        encodeAll(block.ops());
        current.next = end;
        current = end;
        return first;
    }

    /** A guard that has nothing to check is not worth a node just to be an entry. */
    private void guard(Op.BoundsGuard guard) {
        boolean checks = guard.checksLow() || guard.checksHigh();
        if (checks || current.isEmpty()) {
            addEntry(guard.entry(), startNode());
        }
        if (checks) {
            setGuard(guard.range(), guard.entry());
        }
    }

    private void loop(Op.Loop loop) {
        Op.BoundsGuard backEdgeGuard = loop.backEdgeGuard();
        Sweep sweep = Sweep.of(loop, width);
        if (backEdgeGuard != null && sweep != null) {
            Node node = work(Node.SWEEP, backEdgeGuard.entry().sideExit());
            node.detail = sweep;
            addEntry(loop.head(), node);
            return;
        }
        Node top = new Node();
        Node first = test(loop.offset(), top);
        current = top;
        List<Op> body = loop.body().ops();
        if (backEdgeGuard == null) {
            setGuard(new CellRange(loop.offset(), loop.offset()), loop.head());
        } else {
            addEntry(backEdgeGuard.entry(), top);
            setGuard(backEdgeGuard.range(), backEdgeGuard.entry());
            top.fuelExit = entries.addSideExit(loop.head().sideExit());
        }
        encodeAll(backEdgeGuard == null ? body : body.subList(1, body.size()));
        Node last = test(loop.offset(), top);
        last.fuel = loop.body().fuel();
        current = new Node();
        Node entry = test(loop.offset(), top);
        addEntry(loop.head(), entry);
        current = new Node();
        first.next = current;
        last.next = current;
        entry.next = current;
    }

    private void update(List<Assign> assigns) {
        int i = 0;
        while (i < assigns.size()) {
            if (i + 1 < assigns.size() && fuse(assigns.get(i), assigns.get(i + 1))) {
                i += 2;
            } else {
                assign(assigns.get(i++));
            }
        }
    }

    private boolean fuse(Assign first, Assign second) {
        Polynomial increment = first.increment();
        Polynomial next = second.increment();
        if (increment != null && increment.isConstant() && next != null && next.isConstant()) {
            Node node = work(Node.ADD_TWO, first.offset());
            node.constant = increment.constant();
            node.source = bytes(second.offset());
            node.factor = next.constant();
            return true;
        }
        if (increment != null && isMultiple(increment) && increment.reads(second.offset())
                && second.value().isConstant()) {
            withTerms(work(Node.TRANSFER, first.offset()), increment).constant = second.value().constant();
            return true;
        }
        return false;
    }

    private void assign(Assign assign) {
        Polynomial value = assign.value();
        Polynomial increment = assign.increment();
        if (value.isConstant()) {
            withTerms(work(Node.SET, assign.offset()), value);
        } else if (increment != null && (increment.isConstant() || isMultiple(increment))) {
            withTerms(work(increment.isConstant() ? Node.ADD : Node.ADD_MULTIPLE, assign.offset()), increment);
        } else if (value.termCount() <= 2 && value.isLinear()) {
            withTerms(work(Node.LINEAR, assign.offset()), value);
        } else {
            work(Node.EVALUATE, assign.offset()).detail = value;
        }
    }

    private Node withTerms(Node node, Polynomial value) {
        node.constant = value.constant();
        if (!value.isConstant()) {
            Term last = value.term(value.termCount() - 1);
            node.source = bytes(value.term(0).cell(0));
            node.factor = value.term(0).factor();
            node.other = bytes(last.cell(0));
            node.otherFactor = value.termCount() == 2 ? last.factor() : 0;
        }
        return node;
    }

    private void boundedAdd(Op.BoundedAdd add) {
        Integer source = add.source();
        Node node = work(source == null ? Node.BOUNDED_ADD : Node.BOUNDED_ADD_MULTIPLE, add.offset());
        node.sideExit = entries.addSideExit(add.sideExit());
        node.factor = add.factor();
        node.source = source == null ? 0 : bytes(source);
    }

    /** Whether charges are steps alone: a constant, and a multiple of one cell at most. */
    private boolean isLinear(Charges charges) {
        List<Polynomial> factors = charges.factors();
        return charges.of(Charge.Kind.STEP).size() == charges.all().size() && !charges.mayOverflow(width, 0)
                && (factors.isEmpty() || (factors.size() == 1 && factors.getFirst().isCellPlusConstant()
                        && factors.getFirst().constant() == 0));
    }

    private void linearCount(Op.Count count) {
        Node node = work(Node.COUNT, count.sideExit());
        // With no factor, any cell in the window serves.
        node.source = node.cell;
        for (Charge charge : count.charges().all()) {
            if (charge.factors().isEmpty()) {
                node.constant += charge.times();
            } else {
                node.source = bytes(charge.factors().getFirst().term(0).cell(0));
                node.factor = charge.times();
            }
        }
    }

    private static boolean isMultiple(Polynomial value) {
        return value.constant() == 0 && value.termCount() == 1 && value.isLinear();
    }

    private void setGuard(CellRange range, OsrEntry entry) {
        current.guards = true;
        current.lowest = bytes(range.low());
        current.highest = bytes(range.high());
        current.guardExit = entries.addSideExit(entry.sideExit());
        current.fuelExit = current.guardExit;
    }

    private Node work(int work, SideExit sideExit) {
        Node node = work(work, sideExit.offset());
        node.sideExit = entries.addSideExit(sideExit);
        return node;
    }

    private Node work(int work, int offset) {
        if (current.work != Node.NOTHING || current.move != 0) {
            startNode();
        }
        current.work = work;
        current.cell = bytes(offset);
        return current;
    }

    /** Ends the current node with a test. The caller says where to go on at 0, and which node is filled next. */
    private Node test(int offset, Node unlessZero) {
        current.tests = true;
        current.tested = bytes(offset);
        current.unlessZero = unlessZero;
        return current;
    }

    /** Returns a node at which what follows starts. */
    private Node startNode() {
        if (!current.isEmpty()) {
            current.next = new Node();
            current = current.next;
        }
        return current;
    }

    private void addEntry(OsrEntry entry, Node start) {
        entries.addEntry(entry, starts.size());
        starts.add(start);
        start.isEntry = true;
    }

    private int bytes(int cells) {
        return cells << width.shift();
    }
}
