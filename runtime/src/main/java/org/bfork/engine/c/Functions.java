package org.bfork.engine.c;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bfork.ir.CellRange;

/**
 * Cuts statements into functions, since the time that a C compiler takes grows faster than a function's length. It
 * keeps the tables by which the runtime enters them. A function is written before its caller.
 */
final class Functions {
    private static final int LINES_OF_CALL = 3;

    private final int mostLines;
    private final Consumer<String> out;
    /** Each function's row of the table, which is complete once its caller is written. */
    private final List<String> rows = new ArrayList<>();
    private final SortedMap<Integer, String> entries = new TreeMap<>();

    Functions(int mostLines, Consumer<String> out) {
        this.mostLines = mostLines;
        this.out = out;
    }

    /** Joins consecutive parts. If they are long together, it makes functions of them, and returns the calls. */
    Statements join(List<Statements> parts) {
        Statements all = new Statements();
        if (size(parts) <= mostLines) {
            parts.forEach(all::add);
            return all;
        }
        List<Statements> calls = new ArrayList<>();
        for (Statements part : parts) {
            if (all.size() > 0 && all.size() + part.size() > mostLines) {
                calls.add(call(all));
                all = new Statements();
            }
            all.add(part);
        }
        calls.add(call(all));
        return join(calls);
    }

    /** Makes a function of each of a switch's arms, if they are long together. */
    List<Statements> shorten(List<Statements> arms) {
        return size(arms) <= mostLines ? arms
                : arms.stream().map(arm -> arm.size() <= LINES_OF_CALL ? arm : call(arm)).toList();
    }

    /** Writes a function, and returns its index. Its entries take the place of earlier ones at their commands. */
    int write(Statements body) {
        int index = rows.size();
        rows.add(row(index, 0, 0));
        List<String> dispatch = new ArrayList<>();
        for (int number = 1; number <= body.cases().size(); number++) {
            Statements.Case way = body.cases().get(number - 1);
            List<String> prologue = List.of();
            switch (way) {
                case Statements.Return(_, int callee) -> rows.set(callee, row(callee, index, number));
                case Statements.Entry entry -> {
                    prologue = entry.prologue();
                    entries.put(entry.command(), entry(entry.command(), index, number, entry.range()));
                }
            }
            String jump = "goto " + way.label() + ";";
            dispatch.add("case " + number + ":" + (prologue.isEmpty() ? " " + jump : ""));
            if (!prologue.isEmpty()) {
                dispatch.addAll(Statements.indented(Stream.concat(prologue.stream(), Stream.of(jump)).toList()));
            }
        }
        List<String> lines = new ArrayList<>();
        if (Stream.concat(dispatch.stream(), body.lines().stream()).anyMatch(line -> line.strip().startsWith("t ="))) {
            lines.add("word t;");
        }
        lines.addAll(dispatch.isEmpty() ? List.of("(void) entry;") : Statements.block("switch (entry)", dispatch));
        lines.addAll(body.lines());
        if (!lines.getLast().startsWith("return ")) {
            lines.add("return p;");
        }
        print(Statements.block("static SHARED cell *part_" + index + "(cell *p, int entry)", lines));
        return index;
    }

    /** Comes after the last function. */
    void writeTables(int end) {
        writeTable("const struct function functions[] =", rows);
        List<String> sorted = new ArrayList<>(entries.values());
        sorted.add(entry(end, 0, 0, CellRange.of(0)));
        writeTable("const struct entry entries[] =", sorted);
        out.accept("const uint32_t entry_count = " + entries.size() + ";");
    }

    void print(List<String> definition) {
        definition.forEach(out);
        out.accept("");
    }

    private Statements call(Statements body) {
        int callee = write(body);
        Statements call = new Statements();
        call.add("if ((p = part_" + callee + "(p, 0)) == NULL) return NULL;");
        if (!body.cases().isEmpty()) {
            call.add(new Statements.Return("after_part_" + callee, callee));
        }
        return call;
    }

    private void writeTable(String head, List<String> items) {
        List<String> lines = Statements.block(head, items);
        lines.add(lines.removeLast() + ";");
        print(lines);
    }

    private static int size(List<Statements> parts) {
        return parts.stream().mapToInt(Statements::size).sum();
    }

    private static String row(int function, int caller, int returnEntry) {
        return "{part_" + function + ", " + caller + ", " + returnEntry + "},";
    }

    private static String entry(int command, int function, int number, CellRange range) {
        return "{" + command + ", " + function + ", " + number + ", " + range.low() + ", " + range.high() + "},";
    }
}
