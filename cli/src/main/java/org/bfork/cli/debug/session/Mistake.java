package org.bfork.cli.debug;

/** A command that cannot be carried out. It has changed nothing, and the session goes on. */
final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1;

    Mistake(String cause) {
        super(cause);
    }
}
