package org.bfork.standalone;

import java.util.function.Consumer;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.model.Position;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/** Writes a program's commands and their places, in the form that {@code failures.c} describes. */
final class SourceTable {
    private static final int LINE_LENGTH = 100;
    /** Standard C promises strings of 4,095 characters. */
    private static final int LINES_PER_STRING = 32;

    private final Consumer<String> out;
    private final StringBuilder line = new StringBuilder();
    private int lines;

    private SourceTable(Consumer<String> out) {
        this.out = out;
    }

    static void write(Commands commands, Consumer<String> out) {
        out.accept("const uint32_t row_count = " + (commands.rows() + 1) + ";");
        out.accept("const char *const source[] = {");
        SourceTable table = new SourceTable(out);
        Position next = new Position(0, 1, 1);
        for (int pc = 0; pc < commands.size(); ) {
            int offset = commands.offset(pc);
            Position place = offset == next.offset() ? next : commands.source().position(offset);
            table.add('/', place.line() - next.line());
            // Brackets that lenience has added share a place, and no error is ever at one.
            table.add(' ', place.column() - (place.line() == next.line() ? next.column() : 1));
            int count = 1;
            for (int end = commands.nextRow(pc); pc + count < end && commands.offset(pc + count) == offset + count; ) {
                count++;
            }
            Command command = commands.at(pc);
            table.add(command == Command.OPEN && FlatLoop.at(commands, pc) != null ? '(' : command.symbol(), count);
            next = new Position(offset + count, place.line(), place.column() + count);
            pc += count;
        }
        table.endLine(true);
        out.accept("    NULL");
        out.accept("};");
    }

    private void add(char symbol, int count) {
        if (count > 0) {
            if (line.length() >= LINE_LENGTH) {
                endLine(++lines % LINES_PER_STRING == 0);
            }
            line.append(symbol).append(count == 1 ? "" : Integer.toString(count));
        }
    }

    private void endLine(boolean endsString) {
        if (!line.isEmpty()) {
            out.accept("    \"" + line + (endsString ? "\"," : "\""));
        }
        line.setLength(0);
    }
}
