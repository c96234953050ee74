package org.bfork.cli.editor;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.StandardStream;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;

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

    /**
     * Connects a server. Its client is the launcher's remote proxy.
     *
     * @param afterMessage runs when the server has dealt with a message, and any answer that was ready has been sent
     */
    public <T> Launcher<T> open(Launcher.Builder<T> builder, Object server, Class<T> client, Runnable afterMessage) {
        return builder.setLocalService(server).setRemoteInterface(client)
                .wrapMessages(next -> next instanceof RemoteEndpoint ? incoming(next, afterMessage) : next)
                .setInput(new BufferedInputStream(new FileInputStream(FileDescriptor.in)))
                .setOutput(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)))
                .setExceptionHandler(Connection::describe).create();
    }

    /** Serves until {@link #close} or the end of the input, and returns the exit status. */
    public int serve(Launcher<?> launcher) {
        Future<Void> listening = launcher.startListening();
        Thread.ofPlatform().name("bfork-connection").daemon().start(() -> close(statusAfter(listening)));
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

    /** Refuses a message that lacks what it must have. What an editor says of itself is too varied to be strict on. */
    private static MessageConsumer incoming(MessageConsumer server, Runnable afterMessage) {
        MessageConsumer strict = new ReflectiveMessageValidator(server);
        return message -> {
            boolean isGreeting = message instanceof RequestMessage request && "initialize".equals(request.getMethod());
            (isGreeting ? server : strict).consume(message);
            afterMessage.run();
        };
    }

    private static int statusAfter(Future<Void> listening) {
        try {
            listening.get();
            return ExitStatus.DONE;
        } catch (InterruptedException | ExecutionException e) {
            Messages.print(Message.error("cannot read the editor's messages: " + rootOf(e).getMessage()));
            return ExitStatus.FAILED;
        }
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
