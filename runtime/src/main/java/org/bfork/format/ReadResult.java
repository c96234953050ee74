package org.bfork.format;

import org.bfork.model.Ending;

/** What a {@code ,} gets when it asks for input. */
public sealed interface ReadResult {
    /** A byte, a code point or a number, which fits a cell. */
    record Value(long value) implements ReadResult { }

    /** The input has something here that no cell can take, and the run is to end with that. */
    record Rejection(Ending ending, String cause) implements ReadResult { }

    /** There is no value. */
    enum Nothing implements ReadResult {
        /** The input has ended. */
        END,
        /** More may come. */
        NOT_YET
    }
}
