package org.bfork.inspect.debug;

/** Something that a thread does, and that a move can look for. */
public enum Event {
    /** It forks, or is forked. */
    FORK,
    /** It writes a byte. */
    OUTPUT,
    END
}
