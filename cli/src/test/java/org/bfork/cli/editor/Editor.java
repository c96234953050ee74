package org.bfork.cli.editor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Session;

/** Stands in for an editor: starts a server, and exchanges JSON with it. It shares no code with the servers. */
public final class Editor implements AutoCloseable {
    private static final Pattern HEADER = Pattern.compile("Content-Length: ([0-9]+)\r\n\r\n");

    private final Session session;
    private final List<JsonObject> unread = new ArrayList<>();
    private int parsed;

    public Editor(String... arguments) {
        this.session = Bfork.with(arguments).start();
    }

    /** Reads JSON that may have single quotes and bare names, with each value put in for a %s as JSON. */
    public static JsonElement json(String template, Object... values) {
        return JsonParser.parseString(template.formatted(Stream.of(values).map(new Gson()::toJson).toArray()));
    }

    /** What lies at a path such as {@code body.threads.0.id}, as text. A {@code *} joins all elements of a list. */
    public static String at(JsonElement json, String path) {
        if (path.isEmpty() || json == null) {
            return json instanceof JsonPrimitive value ? value.getAsString() : String.valueOf(json);
        }
        String[] steps = (path + ".").split("\\.", 2);
        String rest = steps[1].replaceFirst("\\.$", "");
        if (json instanceof JsonArray list) {
            return steps[0].equals("*") ? list.asList().stream().map(each -> at(each, rest)).collect(joining("|"))
                    : at(list.get(Integer.parseInt(steps[0])), rest);
        }
        return at(json.getAsJsonObject().get(steps[0]), rest);
    }

    public void send(Object message) {
        session.type("Content-Length: " + message.toString().getBytes(UTF_8).length + "\r\n\r\n" + message);
    }

    /** Waits for the first such message that has not been taken, and takes it. */
    public JsonObject take(Predicate<JsonObject> wanted) {
        await().atMost(Duration.ofMinutes(1)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(2))
                .pollInSameThread().untilAsserted(() -> assertTrue(unread().stream().anyMatch(wanted),
                        () -> "not among " + unread.stream().limit(20).toList() + "; " + session.err()));
        return unread.remove(IntStream.range(0, unread.size()).filter(i -> wanted.test(unread.get(i))).min().orElse(0));
    }

    /** The messages that have come and have not been taken. Nothing else may be on standard output. */
    public List<JsonObject> unread() {
        String out = session.out();
        Matcher header = HEADER.matcher(out);
        while (header.find(parsed) && header.end() + Integer.parseInt(header.group(1)) <= out.length()) {
            assertEquals(parsed, header.start());
            parsed = header.end() + Integer.parseInt(header.group(1));
            unread.add(JsonParser.parseString(new String(out.substring(header.end(), parsed).getBytes(ISO_8859_1),
                    UTF_8)).getAsJsonObject());
        }
        return unread;
    }

    public Session session() {
        return session;
    }

    @Override
    public void close() {
        session.close();
    }
}
