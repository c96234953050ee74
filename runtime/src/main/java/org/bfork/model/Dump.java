package org.bfork.model;

import java.util.List;

/**
 * What a thread's tape held around the pointer at a {@code #}.
 *
 * @param thread the thread's number; the first thread is 1
 * @param position the {@code #}
 * @param pointer the index of the current cell; negative where a tape has grown to the left
 * @param firstCell the index of the first of {@code cells}
 * @param cells the unsigned values of consecutive cells
 */
public record Dump(long thread, Position position, long pointer, long firstCell, List<Long> cells) {
    /** Copies the cells. */
    public Dump {
        cells = List.copyOf(cells);
    }
}
