package org.bfork.cli.run;

import org.bfork.cli.messages.Message;
import org.bfork.model.Dump;
import org.bfork.model.Source;

/** What {@code #} prints: {@code p.bf:1:5: thread 1, pointer 1, cells 0..3: 7 [2] 0 0}. */
final class DumpLine {
    private DumpLine() {
    }

    static String of(Dump dump, Source source) {
        StringBuilder line = new StringBuilder().append(new Message.Place(source, dump.position()))
                .append(": thread ").append(dump.thread()).append(", pointer ").append(dump.pointer())
                .append(", cells ").append(dump.firstCell())
                .append("..").append(dump.firstCell() + dump.cells().size() - 1).append(':');
        long index = dump.firstCell();
        for (long cell : dump.cells()) {
            String value = Long.toUnsignedString(cell);
            line.append(' ').append(index++ == dump.pointer() ? "[" + value + "]" : value);
        }
        return line.append('\n').toString();
    }
}
