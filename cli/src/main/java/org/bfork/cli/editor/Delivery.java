package org.bfork.cli.editor;

import com.google.gson.JsonParseException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.jspecify.annotations.Nullable;

/** Hands a message to a server, unless it is malformed or lacks what it must have. */
final class Delivery {
    private Delivery() {
    }

    static void deliver(String body, RemoteEndpoint server) {
        MessageJsonHandler json = server.getJsonHandler();
        try {
            var message = json.parseMessage(body);
            if (message instanceof RequestMessage request && request.getParams() == null) {
                request.setParams(emptyParameters(request.getMethod(), json));
            }
            // What an editor says of itself is too varied to be strict on.
            if (message instanceof RequestMessage request && "initialize".equals(request.getMethod())) {
                server.consume(message);
            } else if (message != null) {
                new ReflectiveMessageValidator(server).consume(message);
            }
        } catch (MessageIssueException e) {
            server.handle(e.getRpcMessage(), e.getIssues());
        } catch (JsonParseException | IllegalStateException _) {
            Messages.print(Message.warning("skipped a malformed message from the editor"));
        }
    }

    /** A request may leave them out, and its method is then spared a null. */
    private static @Nullable Object emptyParameters(String name, MessageJsonHandler json) {
        JsonRpcMethod method = json.getJsonRpcMethod(name);
        return method == null || method.getParameterTypes().length == 0 ? null
                : json.getGson().fromJson("{}", method.getParameterTypes()[0]);
    }
}
