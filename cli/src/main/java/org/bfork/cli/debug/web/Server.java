package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.gson.JsonParseException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;

/** Serves the page and its calls over HTTP, on the loopback address. */
final class Server {
    static final int MAX_REQUEST_BYTES = 8 << 20;

    private static final String ADDRESS = "127.0.0.1";
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy", "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
                    + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Cache-Control", "no-store");

    private final HttpServer http;
    private final Access access;
    private final Api api;

    private Server(HttpServer http, Api api) {
        this.http = http;
        this.access = new Access(http.getAddress().getPort());
        this.api = api;
    }

    /** Port 0 is any that is free. */
    static Server start(int port, Api api) throws IOException {
        // Else each answer waits 40 ms between its head and its body.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        // Seconds. A client that never finishes a request must not hold its connection for ever.
        System.setProperty("sun.net.httpserver.maxReqTime", "60");
        InetSocketAddress address = new InetSocketAddress(InetAddress.ofLiteral(ADDRESS), port);
        Server server = new Server(HttpServer.create(address, 0), api);
        server.http.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.http.createContext("/", server::handle);
        server.http.start();
        return server;
    }

    String url() {
        return "http://" + ADDRESS + ":" + http.getAddress().getPort() + "/?token=" + access.token();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            HEADERS.forEach(exchange.getResponseHeaders()::set);
            Optional<String> target = access.admit(exchange.getRequestURI(), exchange.getRequestHeaders());
            if (target.isEmpty()) {
                refuse(exchange, HttpURLConnection.HTTP_FORBIDDEN, "Open the whole address that bfork has printed.");
            } else if (!exchange.getRequestMethod().equals(target.get().equals("api") ? "POST" : "GET")) {
                refuse(exchange, HttpURLConnection.HTTP_BAD_METHOD, "That method is not for this address.");
            } else if (target.get().equals("api")) {
                call(exchange);
            } else {
                Optional<Assets.Asset> asset =
                        target.get().isEmpty() ? Optional.of(Assets.page(access.token())) : Assets.named(target.get());
                if (asset.isPresent()) {
                    send(exchange, HttpURLConnection.HTTP_OK, asset.get().type(), asset.get().bytes());
                } else {
                    refuse(exchange, HttpURLConnection.HTTP_NOT_FOUND, "There is no such file.");
                }
            }
        }
    }

    private void call(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
        if (body.length > MAX_REQUEST_BYTES) {
            refuse(exchange, HttpURLConnection.HTTP_ENTITY_TOO_LARGE, "A request may be at most 8 MiB long.");
            return;
        }
        try {
            String answer = api.answer(Call.parse(new String(body, UTF_8)));
            send(exchange, HttpURLConnection.HTTP_OK, "application/json", answer.getBytes(UTF_8));
        } catch (JsonParseException e) {
            refuse(exchange, HttpURLConnection.HTTP_BAD_REQUEST, "The request is malformed: " + e.getMessage());
        } catch (RuntimeException | OutOfMemoryError e) {
            // The process lives on, since it may hold the only copy of an edit.
            Message bug = Failures.reportBug(e, e);
            refuse(exchange, HttpURLConnection.HTTP_INTERNAL_ERROR, Character.toUpperCase(bug.text().charAt(0))
                    + bug.text().substring(1) + bug.hints().stream().map(hint -> "; " + hint).collect(joining()));
        }
    }

    private static void refuse(HttpExchange exchange, int status, String reason) throws IOException {
        send(exchange, status, "text/plain; charset=utf-8", (reason + "\n").getBytes(UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        boolean hasBody = !exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, hasBody ? body.length : -1);
        if (hasBody) {
            exchange.getResponseBody().write(body);
            // A refused request is read on for a while as the exchange closes, and the answer must not wait for that.
            exchange.getResponseBody().flush();
        }
    }
}
