package org.bfork.cli.editor;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.StandardStream;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The standard streams, as the way to the editor that has started this process. */
public final class Connection {
    private final CompletableFuture<Integer> status = new CompletableFuture<>();

    /** Has what LSP4J logs printed as bfork's other messages are, without stack traces. */
    public Connection() {
        if (StandardStream.INPUT.isTerminal()) {
            Messages.print(Message.note("this command is for an editor to start, and waits for its messages; "
                    + "Ctrl-C ends it"));
        }
        LogManager.getLogManager().reset();
        Logger root = Logger.getLogger("");
        root.setLevel(Level.WARNING);
        root.addHandler(new LogPrinter());
    }

    /** Connects a server. Its client is the launcher's remote proxy. */
    public <T> Launcher<T> open(Launcher.Builder<T> builder, Object server, Class<T> client) {
        return builder.setLocalService(server).setRemoteInterface(client).setInput(InputStream.nullInputStream())
                .setOutput(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)))
                .setExceptionHandler(Connection::describe).create();
    }

    /**
     * Serves until {@link #close} or the end of the input, and returns the exit status.
     *
     * @param afterMessage runs when the server has dealt with a message, and any answer that was ready has been sent
     */
    public int serve(Launcher<?> launcher, Runnable afterMessage) {
        Thread.ofPlatform().name("bfork-read").daemon().start(() -> {
            Frames frames = new Frames(new FileInputStream(FileDescriptor.in));
            try {
                for (Optional<String> body = frames.next(); body.isPresent(); body = frames.next()) {
                    Delivery.deliver(body.get(), launcher.getRemoteEndpoint());
                    afterMessage.run();
                }
                close(ExitStatus.DONE);
            } catch (IOException e) {
                Messages.print(ExitException.cannot("read the editor's messages", e).report());
                close(ExitStatus.FAILED);
            }
        });
        return status.join();
    }

    /** Any thread. The first status counts. */
    public void close(int exitStatus) {
        status.complete(exitStatus);
    }

    /** What tells the editor why its request cannot be carried out. */
    public static ResponseErrorException refusal(ResponseErrorCode code, String reason) {
        return new ResponseErrorException(new ResponseError(code, reason, null));
    }

    /** A message and its hints, a line for each, for an editor that shows its place by other means. */
    public static String plainText(Message message) {
        return Stream.concat(Stream.of(message.text()), message.hints().stream().map(hint -> "hint: " + hint))
                .map(TerminalText::escape).collect(Collectors.joining("\n"));
    }

    private static ResponseError describe(Throwable thrown) {
        return switch (rootOf(thrown)) {
            case ResponseErrorException refusal -> refusal.getResponseError();
            // LSP4J throws this for each request that a server has left out.
            case UnsupportedOperationException _ ->
                    new ResponseError(ResponseErrorCode.MethodNotFound, "bfork does not support this request", null);
            case Throwable bug -> new ResponseError(ResponseErrorCode.InternalError,
                    plainText(Failures.reportBug(thrown, bug)), null);
        };
    }

    private static Throwable rootOf(Throwable thrown) {
        return thrown.getCause() == null ? thrown : rootOf(thrown.getCause());
    }

    private static final class LogPrinter extends Handler {
        @Override
        public void publish(LogRecord logged) {
            Messages.print(Message.warning(String.valueOf(logged.getMessage()).lines().findFirst().orElse("")));
        }

        @Override
        public void flush() {
            // Each message is flushed as it is printed.
        }

        @Override
        public void close() {
            // Standard error stays open.
        }
    }
}
