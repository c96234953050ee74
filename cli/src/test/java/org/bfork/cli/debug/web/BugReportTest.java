package org.bfork.cli.debug.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.Main;
import org.bfork.cli.debug.session.Driver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each of the three places that catch a bug makes of it, with and without {@code BFORK_TRACE}. */
class BugReportTest {
    private static final String HINT =
            "BFORK_TRACE=1 makes bfork print a stack trace to standard error, for a bug report";
    private static final String CAUSE = "java.lang.ArithmeticException: a\\x1b[2J\\n\\tb";
    private static final String ERROR = "bfork: error: a bug in bfork: " + CAUSE;
    private static final String REMARK = "error: a bug in bfork: java.lang.IllegalStateException: outer";

    @ParameterizedTest
    @ValueSource(strings = {"", "0"})
    void theCommandLineSaysHowToGetATrace(String value) {
        Bfork.Finished run = Bfork.java(Faulty.class, "main").withEnvironment("BFORK_TRACE", value).run();
        assertEquals(1, run.status());
        assertEquals(List.of(ERROR, "  hint: " + HINT), run.err().lines().toList());
    }

    @Test
    void theTraceHasItsCausesAndIsEscaped() {
        Bfork.Finished run = traced("main");
        assertEquals(1, run.status());
        assertLinesMatch(List.of("java.lang.IllegalStateException: outer", "\tat .*Faulty.main.*",
                "Caused by: " + CAUSE, "\t... 1 more", ERROR), run.err().lines().toList());
    }

    @Test
    void aMoveOfTheWebDebugger() {
        assertEquals(new Bfork.Finished(0, REMARK + List.of(HINT), ""), Bfork.java(Faulty.class, "move").run());
        Bfork.Finished traced = traced("move");
        assertEquals(REMARK + List.of(), traced.out());
        assertTrue(traced.err().contains("Caused by: " + CAUSE), traced.err());
    }

    @Test
    @Tag("slow")
    void aCallOfTheWebDebugger() {
        Bfork.Finished plain = Bfork.java(Faulty.class, "call").run();
        assertTrue(plain.out().matches("500 A bug in bfork: java.lang.NullPointer.*; " + HINT + "\n"), plain.out());
        assertEquals("", plain.err());
        Bfork.Finished traced = traced("call");
        assertEquals(plain.out().replace("; " + HINT, ""), traced.out());
        assertTrue(traced.err().contains("\tat org.bfork.cli.debug.web.Server.call"), traced.err());
    }

    private static Bfork.Finished traced(String place) {
        return Bfork.java(Faulty.class, place).withEnvironment("BFORK_TRACE", "1").run();
    }

    /** A process with a bug in the place that its argument names. */
    static final class Faulty {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            var bug = new IllegalStateException("outer", new ArithmeticException("a\033[2J\n\tb"));
            switch (arguments[0]) {
                case "move" -> {
                    Remark remark = Status.ofBug(bug).remarks().getFirst();
                    System.out.print(remark.kind() + ": " + remark.text() + remark.hints());
                }
                case "call" -> callWithoutWorkspace();
                default -> {
                    // A run leaves bfork's handler for uncaught exceptions in place.
                    Main.run("-s", "+");
                    throw bug;
                }
            }
            Main.exit(0);
        }

        @SuppressWarnings("NullAway") // The null is the bug.
        private static void callWithoutWorkspace() throws IOException, InterruptedException {
            URI api = URI.create(Server.start(0, new Api(new Driver(), null)).url().replace("?token=", "") + "/api");
            String call = "{'do': 'deleteMarks', 'shownRevision': 0, 'firstRow': 0, 'rows': 9, 'cells': 9}";
            try (HttpClient client = HttpClient.newHttpClient()) {
                HttpResponse<String> answer = client.send(HttpRequest.newBuilder(api)
                        .POST(HttpRequest.BodyPublishers.ofString(call)).build(), HttpResponse.BodyHandlers.ofString());
                System.out.print(answer.statusCode() + " " + answer.body());
            }
        }
    }
}
