package org.bfork.cli.messages;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.bfork.cli.process.ExitStatus;

/** Ends the command: its message is printed, and its status returned. */
public final class ExitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final transient Message report;

    public ExitException(int status, Message report) {
        super(report.text());
        this.status = status;
        this.report = report;
    }

    /** Wrong usage. */
    public static ExitException usage(String text) {
        return new ExitException(ExitStatus.USAGE, Message.error(text));
    }

    /** Something such as "read hello.bf" could not be done. */
    public static ExitException cannot(String action, IOException cause) {
        return new ExitException(ExitStatus.FAILED, Message.error("cannot " + action + ": " + reason(cause)));
    }

    public ExitException withHint(String hint) {
        return new ExitException(status, report.withHint(hint));
    }

    public int status() {
        return status;
    }

    public Message report() {
        return report;
    }

    private static String reason(IOException cause) {
        return switch (cause) {
            case NoSuchFileException _ -> "No such file or directory";
            case AccessDeniedException _ -> "Permission denied";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> String.valueOf(cause.getMessage());
        };
    }
}
