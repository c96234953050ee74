package org.bfork.cli.debug.session;

/** A command that cannot be carried out. It has changed nothing, and the session goes on. */
public final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Mistake(String cause) {
        super(cause);
    }
}
