package org.bfork.cli.debug.web;

import java.util.Optional;
import java.util.OptionalLong;
import org.bfork.inspect.transcript.Order;

/**
 * What the page has room for, and what it has already.
 *
 * @param revision that of the text in its editor
 * @param cells how many fit in a strip
 * @param chosenCell one to show in the followed thread's strip, in place of its pointer
 * @param order that of the screen, if it shows one
 */
record Viewport(int revision, int firstRow, int rows, int cells, OptionalLong chosenCell, Optional<Order> order) {
    private static final int MAX_ROWS = 100;
    private static final int MAX_CELLS = 200;

    static Viewport of(Call call) {
        return new Viewport(call.index("shownRevision", Integer.MAX_VALUE), call.index("firstRow", Integer.MAX_VALUE),
                call.index("rows", MAX_ROWS), (int) call.number("cells", 1, MAX_CELLS),
                call.optional("chosenCell").stream()
                        .mapToLong(_ -> call.number("chosenCell", Long.MIN_VALUE / 2, Long.MAX_VALUE / 2)).findAny(),
                call.optional("order").map(_ -> call.choice("order", Order.class)));
    }
}
