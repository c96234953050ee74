package org.bfork.format;

import org.bfork.model.Ending;

/** What a {@code ,} gets when it asks for input. */
public sealed interface ReadResult {
    /** A byte, a code point or a number, which fits a cell. */
    record Value(long value) implements ReadResult {
        private static final Value[] BYTES = new Value[256];

        static {
            for (int value = 0; value < BYTES.length; value++) {
                BYTES[value] = new Value(value);
            }
        }

        /** It allocates nothing for a byte, since threads that share the input ask for each. */
        static Value of(long value) {
            return value >= 0 && value < BYTES.length ? BYTES[(int) value] : new Value(value);
        }
    }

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
