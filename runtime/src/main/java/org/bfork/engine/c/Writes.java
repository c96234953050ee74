package org.bfork.engine.c;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.machine.CellWidth;

/**
 * Shortens a stretch of code that only sets cells to constants and writes. Programs print their texts that way, and one
 * call for each character would be most of what the C compiler has to do. For example, {@code [0] = 72; write [0];
 * [0] = 105; write [0]} becomes {@code put_all("Hi", 2); p[0] = 105;}.
 */
final class Writes {
    private static final int LONGEST_TEXT = 64;
    private static final int LARGEST_IN_TEXT = 0xFF;
    private static final int MOST_OPERATIONS = 200;

    private final Expressions expressions;
    private final CellWidth width;
    private final List<String> lines = new ArrayList<>();
    /** The stores come last, since a write looks only at its own cell. */
    private final Map<Integer, Long> constants = new LinkedHashMap<>();
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();

    private Writes(Expressions expressions, CellWidth width) {
        this.expressions = expressions;
        this.width = width;
    }

    /** How many of the operations from an index on make such a stretch. */
    static int lengthAt(List<Op> ops, int from) {
        int end = from;
        while (end < ops.size() && end - from < MOST_OPERATIONS && (ops.get(end) instanceof Op.Output
                || (ops.get(end) instanceof Op.Update update
                && update.assigns().stream().allMatch(assign -> assign.value().isConstant())))) {
            end++;
        }
        return end - from;
    }

    static List<String> compile(List<Op> stretch, Expressions expressions, CellWidth width) {
        Writes writes = new Writes(expressions, width);
        for (int i = 0; i < stretch.size(); ) {
            i += writes.take(stretch, i);
        }
        writes.endText();
        writes.constants.forEach((offset, value) ->
                writes.lines.add(expressions.cell(offset) + " = " + expressions.constant(value) + ";"));
        return writes.lines;
    }

    /** Returns how many operations it has taken. */
    private int take(List<Op> stretch, int index) {
        if (!(stretch.get(index) instanceof Op.Output(SideExit exit))) {
            ((Op.Update) stretch.get(index)).assigns()
                    .forEach(assign -> constants.put(assign.offset(), assign.value().constant() & width.top()));
            return 1;
        }
        Long value = constants.get(exit.offset());
        if (value != null && value >= 0 && value <= LARGEST_IN_TEXT) {
            text.write(value.intValue());
            if (text.size() == LONGEST_TEXT) {
                endText();
            }
            return 1;
        }
        int times = 1;
        while (index + times < stretch.size() && stretch.get(index + times) instanceof Op.Output(SideExit next)
                && next.offset() == exit.offset()) {
            times++;
        }
        endText();
        String written = value == null ? expressions.cell(exit.offset()) : expressions.constant(value);
        lines.add(times == 1 ? "put(" + written + ");" : "put_repeated(" + written + ", " + times + ");");
        return times;
    }

    private void endText() {
        if (text.size() > 0) {
            lines.add("put_all(" + StringLiteral.of(text.toByteArray()) + ", " + text.size() + ");");
        }
        text.reset();
    }
}
