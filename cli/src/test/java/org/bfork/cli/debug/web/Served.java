package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Session;

/** A {@code bfork debug --web} of the test's own, as a real process. */
final class Served implements AutoCloseable {
    private final Session process;
    private final URI page;

    /** What the server has sent back. */
    record Answer(int status, String head, String body) { }

    Served(Path folder, String... arguments) {
        this.process = Bfork.with(Stream.concat(Stream.of("debug", "--web"), Stream.of(arguments))
                .toArray(String[]::new)).in(folder).start();
        this.page = URI.create(process.awaitOutput("\n").out().strip());
    }

    URI page() {
        return page;
    }

    /** The path of a script, a style or the API. */
    String path(String name) {
        return "/" + page.getQuery().substring("token=".length()) + "/" + name;
    }

    /** Java's own client would not send every header. */
    Answer send(String methodAndPath, String headers, String body) throws IOException {
        try (Socket socket = new Socket(page.getHost(), page.getPort())) {
            socket.getOutputStream().write((methodAndPath + " HTTP/1.0\r\n" + headers + "\r\nContent-Length: "
                    + body.getBytes(UTF_8).length + "\r\n\r\n" + body).getBytes(UTF_8));
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(parts[0].split(" ")[1]), parts[0], parts[1]);
        }
    }

    Answer send(String methodAndPath, String body) throws IOException {
        return send(methodAndPath, "Host: " + page.getAuthority(), body);
    }

    /** Makes a call as the page does, from its name and pairs of a field and a value. */
    Snapshot call(String name, Object... fields) throws IOException {
        Map<Object, Object> call = new HashMap<>(Map.of("do", name, "shownRevision", 0, "firstRow", 0, "rows", 9,
                "cells", 9));
        for (int i = 0; i < fields.length; i += 2) {
            call.put(fields[i], fields[i + 1]);
        }
        Answer answer = send("POST " + path("api"), new Gson().toJson(call));
        assertEquals(200, answer.status(), answer.body());
        return new Gson().fromJson(answer.body(), Snapshot.class);
    }

    /** Makes a move, and waits until it has ended or waits for input. */
    Snapshot move(String how) throws IOException {
        call("move", "how", how);
        return settled();
    }

    Snapshot settled() {
        return await().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(10))
                .until(() -> call("look"), snapshot -> !snapshot.activity().matches("running|replaying"));
    }

    Snapshot edit(int from, int to, String text) throws IOException {
        return call("edit", "revision", call("look").revision(), "from", from, "to", to, "text", text);
    }

    @Override
    public void close() {
        process.close();
    }
}
