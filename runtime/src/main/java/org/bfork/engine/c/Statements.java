package org.bfork.engine.c;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.CellRange;

/** Lines of C that are still to be put in a function, with the places among them where that can be entered. */
record Statements(List<String> lines, List<Case> cases) {
    private static final String INDENT = "    ";

    /** A way in: statements that the function's opening switch runs before it jumps to a label. */
    sealed interface Case {
        String label();
    }

    /** For a thread that stands at a command, and has these offsets from its pointer in the window. */
    record Entry(String label, List<String> prologue, int command, CellRange range) implements Case { }

    /** For a thread that has come into a called function in its middle, and has got to its end. */
    record Return(String label, int callee) implements Case { }

    Statements() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    static List<String> indented(List<String> lines) {
        return lines.stream().map(line -> INDENT + line).toList();
    }

    static List<String> block(String head, List<String> body) {
        List<String> lines = new ArrayList<>(List.of(head + " {"));
        lines.addAll(indented(body));
        lines.add("}");
        return lines;
    }

    static List<String> branch(String condition, List<String> body, List<String> otherwise) {
        if (isOne(body, "return ") && otherwise.isEmpty()) {
            return List.of("if (" + condition + ") " + body.getFirst());
        }
        if (isOne(body, "p[") && isOne(otherwise, "p[")) {
            return List.of("if (" + condition + ") " + body.getFirst() + " else " + otherwise.getFirst());
        }
        List<String> lines = block("if (" + condition + ")", body);
        if (!otherwise.isEmpty()) {
            lines.addAll(block(lines.removeLast() + " else", otherwise));
        }
        return lines;
    }

    private static boolean isOne(List<String> lines, String start) {
        return lines.size() == 1 && lines.getFirst().startsWith(start);
    }

    int size() {
        return lines.size() + cases.size();
    }

    void add(String line) {
        lines.add(line);
    }

    void add(Case way) {
        lines.add(way.label() + ":;");
        cases.add(way);
    }

    void add(Statements more) {
        lines.addAll(more.lines);
        cases.addAll(more.cases);
    }

    /** Takes the cases of some inner statements, and returns their lines, for the caller to put in a block. */
    List<String> adopt(Statements inner) {
        cases.addAll(inner.cases);
        return inner.lines;
    }
}
