package org.bfork.format;

import org.bfork.format.ReadResult.Rejection;
import org.bfork.machine.Bytes;
import org.jspecify.annotations.Nullable;

/** Turns the text of a format into cell values. It keeps no state, so text may be cut anywhere. */
interface Decoder {
    /**
     * Moves values from the text to the room for them, until either is used up. A value that the text may have cut
     * short stays there, unless no text follows.
     *
     * @return why the text cannot be read any further, if that is so
     */
    @Nullable Rejection decode(Bytes text, boolean isLast, Bytes values);
}
