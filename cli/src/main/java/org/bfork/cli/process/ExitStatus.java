package org.bfork.cli.process;

/** The statuses that bfork exits with. */
public final class ExitStatus {
    public static final int DONE = 0;
    /** The program could not be read, did not parse, or failed; or its output could not be written. */
    public static final int FAILED = 1;
    public static final int USAGE = 2;
    public static final int LIMIT = 3;
    public static final int INTERRUPTED = 130;
    public static final int PIPE_CLOSED = 141;

    private ExitStatus() {
    }
}
