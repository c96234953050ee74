package org.bfork.model;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Why a run ended early. The message is the cause alone, such as "cell 3 went below 0". */
@SuppressWarnings("exports") // Users must be able to compile without JSpecify.
public final class RunException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** How the run ended. */
    private final Ending ending;
    /** The command at fault, if any. */
    private final @Nullable Position position;
    /** The thread at fault, or 0. */
    private final long thread;

    /** For bfork's own use, and no part of the API: a failure at one command of one thread. */
    public RunException(Ending ending, String message, Position position, long thread) {
        super(message);
        this.ending = ending;
        this.position = position;
        this.thread = thread;
    }

    /** For bfork's own use, and no part of the API: a failure of the run as a whole. */
    public RunException(Ending ending, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.ending = ending;
        this.position = null;
        this.thread = 0;
    }

    /** {@return how the run ended} */
    public Ending ending() {
        return ending;
    }

    /** {@return the command at fault, or the one that a thread had come to at a timeout or a cancel} */
    public Optional<Position> position() {
        return Optional.ofNullable(position);
    }

    /** {@return the number of the thread at that command; threads count from 1 in the order of their forks} */
    public OptionalLong thread() {
        return thread == 0 ? OptionalLong.empty() : OptionalLong.of(thread);
    }

    /** {@return this} Where bfork finds a program's fault says nothing, and takes longer to record than a small run. */
    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    public Throwable fillInStackTrace() {
        return this;
    }

    /** Takes the stack trace of the caller, who is about to throw it. */
    RunException thrownHere() {
        var _ = super.fillInStackTrace();
        return this;
    }

    /** {@return the usual text, with the position and the thread, so that a stack trace shows them} */
    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message stays bare, for callers to lay out.
    public String toString() {
        return super.toString() + (position == null ? "" : " (at " + position + " in thread " + thread + ")");
    }
}
