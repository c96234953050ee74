package org.bfork.run;

import java.io.ByteArrayOutputStream;

/** The output of a run on byte arrays. */
final class CollectedOutput extends ByteArrayOutputStream {
    /** Goes on in the array that the run has written to so far, so that a full heap can lose none of that. */
    CollectedOutput(byte[] array, int length) {
        super(0);
        this.buf = array;
        this.count = length;
    }
}
