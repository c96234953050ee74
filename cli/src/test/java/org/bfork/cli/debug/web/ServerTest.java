package org.bfork.cli.debug.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTest {
    @TempDir
    private static Path folder;
    private static Served served;

    @BeforeAll
    static void start() {
        served = new Served(folder);
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @Test
    void servesThePageUnderAPolicyThatAllowsNothingInline() throws IOException {
        Served.Answer page = served.send("GET /?" + served.page().getQuery(), "");
        assertEquals("127.0.0.1", served.page().getHost());
        assertEquals(200, page.status());
        assertTrue(page.head().contains("default-src 'none'; script-src 'self';"), page.head());
        assertFalse(page.head().contains("unsafe"));
        for (MatchResult link : Pattern.compile("(?:src|href)=\"([^#].*?)\"").matcher(page.body()).results().toList()) {
            assertEquals(200, served.send("GET " + link.group(1), "").status(), link.group(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET /", "GET /?token=", "GET /?token=0", "GET /main.js", "POST /api", "POST /0/api",
        "GET /00000000000000000000000000000000/main.js", "OPTIONS /"})
    void refusesWhatLacksTheToken(String request) throws IOException {
        assertEquals(403, served.send(request, "").status());
    }

    @ParameterizedTest
    @CsvSource({"localhost:PORT, http://localhost:PORT, 200", "example.org:PORT, http://example.org:PORT, 403",
        "127.0.0.1:PORT, http://example.org, 403", "127.0.0.1:PORT, null, 403", "127.0.0.1:PORT, http://127.0.0.1, 403",
        "127.0.0.1, http://127.0.0.1, 403"})
    void refusesAForeignHostOrOrigin(String host, String origin, int status) throws IOException {
        String headers = ("Host: " + host + "\r\nOrigin: " + origin).replace("PORT", "" + served.page().getPort());
        assertEquals(status, served.send("GET " + served.path("main.js"), headers, "").status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../version.txt", "../../profile/report.js", "%2e%2e/x.js", "Server.class", "ace/x.js"})
    void servesNoOtherFile(String name) throws IOException {
        assertEquals(404, served.send("GET " + served.path(name), "").status());
    }

    @Test
    void refusesCallsThatAreTooLongOrMalformed() throws IOException {
        String api = "POST " + served.path("api");
        assertEquals(413, served.send(api, " ".repeat(Server.MAX_REQUEST_BYTES + 1)).status());
        for (String body : List.of("", "[]", "{", "{\"do\": \"look\"}", "[".repeat(100_000))) {
            assertEquals(400, served.send(api, body).status());
        }
        assertEquals("no file was opened", served.call("save").refusal().reason());
    }

    @Test
    void offersEveryExample() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            assertEquals(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".bf"))
                    .sorted().toList(),
                    served.call("look").examples().stream().map(name -> name + ".bf").sorted().toList());
        }
        assertEquals(Files.readString(Path.of("../examples/tree.bf")), served.call("example", "name", "tree").text());
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        Bfork.Finished second = Bfork.with("debug", "--web", "--port", "" + served.page().getPort()).run();
        assertEquals(1, second.status());
        assertTrue(second.err().contains("cannot listen on port " + served.page().getPort()), second.err());
    }
}
