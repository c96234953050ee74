package org.bfork.cli.messages;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Optional;
import org.bfork.cli.process.ClosedPipe;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.StandardStream;
import org.bfork.model.Dialect;
import org.bfork.model.Position;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/** Turns what went wrong with a program, or with bfork, into a message and an exit status. */
public final class Failures {
    private Failures() {
    }

    /** The lines that say why a run ended early; none if it did not, or if the user can tell already. */
    public static String explain(Result result, Source source, Dialect dialect, boolean quiet) {
        RunException failure = result.failure().orElse(null);
        if (failure == null) {
            return "";
        }
        int status = status(failure);
        boolean lostOutput = result.undeliveredBytes() > 0 && !ClosedPipe.explains(failure.getCause());
        // The user knows of an interrupt, but not where it found the program.
        boolean isNews = status == ExitStatus.INTERRUPTED
                ? failure.position().isPresent() && !quiet : status != ExitStatus.PIPE_CLOSED;
        return lostOutput || isNews ? describe(failure, source, dialect, result.threadsStarted() > 1)
                .render(StandardStream.ERROR.hasColour()) : "";
    }

    public static int status(Result result) {
        return result.failure().isPresent() ? status(result.failure().get()) : ExitStatus.DONE;
    }

    public static int status(RunException failure) {
        return switch (failure.ending()) {
            case COMPLETED -> ExitStatus.DONE;
            case CELL_OVERFLOW, OFF_TAPE, INPUT_FAILED, INPUT_MALFORMED, INPUT_OUT_OF_RANGE -> ExitStatus.FAILED;
            case THREAD_LIMIT, MEMORY_LIMIT, OUTPUT_LIMIT, STEP_LIMIT, TIMEOUT -> ExitStatus.LIMIT;
            case CANCELLED -> ExitStatus.INTERRUPTED;
            case OUTPUT_FAILED -> ClosedPipe.explains(failure.getCause()) ? ExitStatus.PIPE_CLOSED : ExitStatus.FAILED;
        };
    }

    /** The message for a run that ended early. It names the thread where there are several. */
    public static Message describe(RunException failure, Source source, Dialect dialect, boolean severalThreads) {
        String thread = severalThreads && failure.thread().isPresent()
                ? ", in thread " + failure.thread().getAsLong() : "";
        Message error = Message.error(failure.getMessage() + thread);
        Optional<Position> position = failure.position();
        boolean movesLeft = false;
        boolean moves = false;
        if (position.isPresent()) {
            error = error.at(source, position.get());
            movesLeft = source.text().startsWith("<", position.get().offset());
            moves = movesLeft || source.text().startsWith(">", position.get().offset());
        }
        return switch (failure.ending()) {
            case CELL_OVERFLOW -> error.withHint("--cell-overflow wrap or --cell-overflow saturate lets the run go on",
                    "--cell-overflow wrap", "--cell-overflow saturate");
            case OFF_TAPE -> error.withHint("--tape-edge grow, wrap or clamp lets the run go on"
                    + (movesLeft ? "" : "; --memory-size sets the tape's length"), "--tape-edge grow");
            case THREAD_LIMIT -> error.withHint("--max-threads sets this limit");
            // Among several threads, the move that finds the memory full need not be what filled it.
            case MEMORY_LIMIT -> withMemoryHint(moves && !severalThreads
                    ? error.withHint("the tape has grown to fill it; check that the pointer is meant to go this far")
                    : error);
            case OUTPUT_LIMIT -> error.withHint("--max-output sets this limit");
            case STEP_LIMIT -> error.text().contains("counted") ? error : error.withHint("--max-steps sets this limit");
            case TIMEOUT -> error.withHint("--timeout sets this limit");
            case INPUT_MALFORMED -> error.withHint("numbers look like 42, -1 or 0x1F, with white space between them; "
                    + "--input-format bytes or utf8 reads text");
            case INPUT_OUT_OF_RANGE -> withWidthHint(error, dialect);
            case COMPLETED, CANCELLED, INPUT_FAILED, OUTPUT_FAILED -> error;
        };
    }

    /** The message for a bug, which names {@code blamed}. Under BFORK_TRACE=1, first prints the whole stack trace. */
    public static Message reportBug(Throwable thrown, Throwable blamed) {
        Message error = Message.error("a bug in bfork: " + blamed);
        if (!"1".equals(System.getenv("BFORK_TRACE"))) {
            return error.withHint("BFORK_TRACE=1 makes bfork print a stack trace to standard error, for a bug report");
        }
        StringBuilder trace = new StringBuilder();
        // Taken line by line, since in the whole text a line end within a message would pass for the trace's own.
        thrown.printStackTrace(new PrintWriter(Writer.nullWriter()) {
            @Override
            public void println(Object line) {
                String text = line.toString().stripLeading();
                trace.repeat('\t', line.toString().length() - text.length());
                trace.append(TerminalText.escape(text)).append('\n');
            }
        });
        Messages.write(trace.toString());
        return error;
    }

    /** What gives the JVM more. The start script sets the property where it has cut the heap to fit a limit. */
    public static String howToGetHeap() {
        String option = System.getProperty("bfork.ulimit");
        return option == null
                ? "BFORK_JAVA_OPTIONS=-Xmx8g allows it 8 GiB" : "a higher ulimit " + option + " allows more";
    }

    /** The option for the next width, unless the cells are the widest. */
    static Optional<String> widerCells(Dialect dialect) {
        return dialect.cellBits() < Long.SIZE ? Optional.of("--cell-bits " + 2 * dialect.cellBits()) : Optional.empty();
    }

    private static Message withWidthHint(Message error, Dialect dialect) {
        return widerCells(dialect).map(option -> error.withHint(option + " makes cells wider", option))
                .orElseGet(() -> error.withHint("no cell is wider than those of --cell-bits 64"));
    }

    /** One ending stands for three bounds, and only the message tells them apart. */
    private static Message withMemoryHint(Message error) {
        if (error.text().contains("Java heap")) {
            return error.withHint("--max-memory gets up to a third of the heap; " + howToGetHeap());
        }
        return error.text().contains("its limit") ? error.withHint("--max-memory sets this limit") : error;
    }

    /** The message for a program that does not parse. */
    public static Message describe(SyntaxException failure, Source source) {
        Message error = Message.error(String.valueOf(failure.getMessage())).at(source, failure.position());
        if (source.ambiguousCommand().isPresent()) {
            return error.withHint("--encoding keeps the bytes of a comment from being read as brackets");
        }
        if (source.text().startsWith("\033[", failure.position().offset() - 1)) {
            return error.withHint("it is part of a terminal's colour code; save the file as plain text");
        }
        int separator = source.text().indexOf('!', source.start());
        if (source.text().startsWith("]!", separator - 1) && separator - 1 <= failure.position().offset()) {
            error = error.withHint("if the program's input follows its !, use --inline-input");
        }
        return switch (failure.kind()) {
            case UNCLOSED_BRACKET ->
                    error.withHint("--lenient-brackets closes it at the end of the program", "--lenient-brackets");
            case STRAY_BRACKET ->
                    error.withHint("--lenient-brackets ends the program text there", "--lenient-brackets");
            case TOO_DEEP -> error;
        };
    }
}
