package org.bfork.model;

/** What one {@code ,} reads, or one {@code .} writes. Later releases may add formats. */
public enum Format {
    /** One byte. A wider cell writes its low byte. */
    BYTES,
    /**
     * The character whose code point is the cell's value, in UTF-8. A value that is no character writes U+FFFD, and
     * bytes that are not UTF-8 read as that.
     */
    UTF8,
    /**
     * A whole number. It is written in unsigned digits, with a newline. It is read in digits or as {@code 0x1F}, with
     * an optional sign, and ends at white space or at a comma before white space.
     */
    DECIMAL
}
