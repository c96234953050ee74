package org.bfork.engine.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.analysis.StridedLoop;

/**
 * Cuts routines into methods that HotSpot compiles soon and well. Each loop is a method, so it is compiled once it has
 * been called some hundred times, and not only after tens of thousands of iterations. Long stretches are cut up
 * besides.
 */
final class Layout {
    /** About how many bytes the parts of a method take. */
    private static final int CELL_SIZE = 10;
    /** A count widens each cell that it reads, and multiplies it by a constant. */
    private static final int COUNTED_CELL_SIZE = 20;
    private static final int SIDE_EXIT_SIZE = 30;
    private static final int TEST_SIZE = 14;
    private static final int CASE_SIZE = 7;
    private static final int CALL_SIZE = 15;
    private static final int RESUME_POINT_SIZE = 4;
    /** In such bytes. HotSpot leaves a method of more than 8,000 to its interpreter. */
    private static final int MAX_SIZE = 2_000;
    /** Likewise. A constant pool holds 65,535 entries, and code adds fewer to it than it has such bytes. */
    private static final int MAX_CLASS_SIZE = 60_000;
    /** In cells. Within it no address of a strided loop overflows, even on the longest tape. */
    private static final int MAX_STRIDED_OFFSET = 1 << 11;
    /** A heavier iteration gains nothing from fewer checks. */
    private static final int MAX_STRIDED_WEIGHT = 128;

    /** Statements, and their size. */
    private record Run(List<Statement> statements, int size) {
        static final Run EMPTY = new Run(List.of(), 0);
    }

    private final List<Statement.ResumePoint> resumePoints = new ArrayList<>();
    private final List<Method> methods = new ArrayList<>();
    private final EntryTable entries;
    private final CompileBudget budget;
    /** What the nest of loops that is being laid out holds. */
    private List<Integer> promoted = List.of();
    private int nextIndex;
    private int classSize;

    /** Fills in the entries. */
    Layout(List<Op> routines, EntryTable entries, CompileBudget budget) {
        this.entries = entries;
        this.budget = budget;
        outline(layOut(routines));
    }

    /** By the start of their entries. */
    List<Resumption> starts() {
        List<Resumption> starts = new ArrayList<>(resumePoints.size());
        for (Statement.ResumePoint resumePoint : resumePoints) {
            starts.add(Objects.requireNonNull(resumePoint.resumption()));
        }
        return starts;
    }

    /** The methods of each class. */
    List<List<Method>> classes() {
        List<List<Method>> classes = new ArrayList<>();
        for (Method method : methods) {
            if (method.index % MethodTable.SIZE == 0) {
                classes.add(new ArrayList<>());
            }
            classes.getLast().add(method);
        }
        return classes;
    }

    private Run layOut(List<Op> ops) {
        List<Run> runs = new ArrayList<>(ops.size());
        for (Op op : ops) {
            budget.checkCancelled();
            add(op, runs);
        }
        return fitted(runs);
    }

    private void add(Op op, List<Run> runs) {
        switch (op) {
            case Op.Update update -> addUpdate(update, runs);
            case Op.BoundsGuard guard -> runs.addAll(List.of(leaf(guard), resumePoint(guard.entry())));
            case Op.Loop loop -> runs.addAll(List.of(resumePoint(loop.head()), loop(loop)));
            case Op.If conditional -> runs.add(branch(conditional.offset(), layOut(conditional.body().ops()),
                    layOut(conditional.otherwise().ops())));
            case Op.Switch choice -> runs.add(choice(choice));
            case Op.ColdLoop coldLoop ->
                    runs.addAll(List.of(leaf(coldLoop), resumePoint(coldLoop.entry())));
            case Op.Scan scan -> runs.addAll(List.of(resumePoint(scan.entry()), leaf(scan)));
            case Op.Simple _, Op.Move _, Op.BoundedMove _, Op.Exit _ -> runs.add(leaf(op));
        }
    }

    private static void addUpdate(Op.Update update, List<Run> runs) {
        if (sizeOf(update) <= MAX_SIZE) {
            runs.add(leaf(update));
            return;
        }
        for (Assign assign : update.assigns()) {
            runs.add(leaf(new Op.Update(List.of(assign))));
        }
    }

    private Run loop(Op.Loop loop) {
        List<Op> iteration = loop.body().ops();
        List<Run> start = new ArrayList<>();
        if (loop.backEdgeGuard() != null) {
            add(iteration.getFirst(), start);
            iteration = iteration.subList(1, iteration.size());
        }
        StridedLoop strided = StridedLoop.of(loop);
        start.add(outline(strided != null && isCountable(strided, loop) ? strided(loop, strided)
                : repeat(loop, iteration)));
        return branch(loop.offset(), joined(start), Run.EMPTY);
    }

    private static boolean isCountable(StridedLoop strided, Op.Loop loop) {
        return loop.body().weight() <= MAX_STRIDED_WEIGHT
                && Math.max(Math.abs(strided.stride()), Math.abs(strided.lead())) <= MAX_STRIDED_OFFSET;
    }

    private Run strided(Op.Loop loop, StridedLoop shape) {
        int methodsBefore = methods.size();
        Run work = layOut(shape.work());
        List<Integer> locals = methods.size() == methodsBefore ? loop.promoted() : List.of();
        return new Run(List.of(new Statement.Strided(loop, shape, work.statements(), locals)), work.size());
    }

    private Run repeat(Op.Loop loop, List<Op> iteration) {
        List<Integer> promotedOutside = promoted;
        promoted = loop.promoted().isEmpty() ? promoted : loop.promoted();
        int methodsBefore = methods.size();
        Run body = layOut(iteration);
        List<Integer> locals = new ArrayList<>();
        // Locals do not outlast a call or a move, and a resume point would have to load them.
        if (methods.size() == methodsBefore && loop.body().isStationary() && !loop.body().hasEntries()) {
            for (int cell : promoted) {
                if (loop.body().writes(cell)) {
                    locals.add(cell);
                }
            }
        }
        promoted = promotedOutside;
        return new Run(List.of(new Statement.Repeat(loop, body.statements(), locals)), body.size());
    }

    private Run branch(int offset, Run body, Run otherwise) {
        List<Run> arms = within(List.of(body, otherwise));
        return new Run(List.of(new Statement.If(offset, arms.getFirst().statements(), arms.getLast().statements())),
                TEST_SIZE + sizeOf(arms));
    }

    private Run choice(Op.Switch choice) {
        List<Run> arms = new ArrayList<>();
        for (Block body : choice.bodies()) {
            arms.add(layOut(body.ops()));
        }
        arms = within(arms);
        List<List<Statement>> bodies = new ArrayList<>();
        for (Run arm : arms) {
            bodies.add(arm.statements());
        }
        return new Run(List.of(new Statement.Switch(choice.offset(), choice.first(), bodies)),
                TEST_SIZE + arms.size() * CASE_SIZE + sizeOf(arms));
    }

    /** The arms of a branch, as methods of their own if they are too large together. */
    private List<Run> within(List<Run> arms) {
        if (sizeOf(arms) <= MAX_SIZE) {
            return arms;
        }
        List<Run> calls = new ArrayList<>();
        for (Run arm : arms) {
            calls.add(arm.size() <= CALL_SIZE ? arm : outline(arm));
        }
        return calls;
    }

    /** Joins runs. What is too long becomes calls of its parts, and those again, until it fits. */
    private Run fitted(List<Run> runs) {
        if (sizeOf(runs) <= MAX_SIZE) {
            return joined(runs);
        }
        List<Run> calls = new ArrayList<>();
        int from = 0;
        while (from < runs.size()) {
            int to = from + 1;
            int size = runs.get(from).size();
            while (to < runs.size() && size + runs.get(to).size() <= MAX_SIZE) {
                size += runs.get(to++).size();
            }
            calls.add(outline(joined(runs.subList(from, to))));
            from = to;
        }
        return fitted(calls);
    }

    private Run outline(Run run) {
        if (nextIndex % MethodTable.SIZE == 0 || classSize + run.size() > MAX_CLASS_SIZE) {
            nextIndex = Math.ceilDiv(nextIndex, MethodTable.SIZE) * MethodTable.SIZE;
            classSize = 0;
        }
        classSize += run.size();
        Method method = new Method(nextIndex++, run.statements());
        methods.add(method);
        return new Run(method.call(), CALL_SIZE + (method.resumePoints() > 0 ? RESUME_POINT_SIZE : 0));
    }

    private Run resumePoint(OsrEntry entry) {
        Statement.ResumePoint resumePoint = new Statement.ResumePoint();
        entries.addEntry(entry, resumePoints.size());
        resumePoints.add(resumePoint);
        return new Run(List.of(resumePoint), RESUME_POINT_SIZE);
    }

    private static Run leaf(Op op) {
        return new Run(List.of(new Statement.Leaf(op)), sizeOf(op));
    }

    private static Run joined(List<Run> runs) {
        List<Statement> statements = new ArrayList<>(runs.size());
        for (Run run : runs) {
            statements.addAll(run.statements());
        }
        return new Run(statements, sizeOf(runs));
    }

    private static int sizeOf(Op op) {
        int cellSize = op instanceof Op.Count ? COUNTED_CELL_SIZE : CELL_SIZE;
        return cellSize * op.weight() + (Method.mayExit(op) ? SIDE_EXIT_SIZE : 0);
    }

    private static int sizeOf(List<Run> runs) {
        int size = 0;
        for (Run run : runs) {
            size += run.size();
        }
        return size;
    }
}
