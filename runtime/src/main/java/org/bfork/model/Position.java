package org.bfork.model;

import java.io.Serializable;

/**
 * A place in a {@link Source}.
 *
 * @param offset the index into {@link Source#text()}
 * @param line the line, from 1
 * @param column the character in that line, from 1
 */
public record Position(int offset, int line, int column) implements Serializable {
    /** {@return {@code LINE:COLUMN}} */
    @Override
    public String toString() {
        return line + ":" + column;
    }
}
