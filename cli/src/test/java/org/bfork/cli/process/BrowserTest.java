package org.bfork.cli.process;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.Main;
import org.bfork.cli.Session;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class BrowserTest {
    private static final String MOCK_BROWSER = """
            #!/bin/sh
            trap 'echo >answered' USR1
            /usr/bin/env >environment
            echo "$1" >address
            echo $$ >starting && /bin/mv starting pid
            while [ ! -e answered ]; do /bin/sleep 0.05; done
            """;
    private static final String LAUNCHER = """
            lib=$1 java=$PWD/java
            shift
            . "$lib/start.sh"
            """;
    /** Drops the launcher's flags, and runs its arguments as a command. */
    private static final String MOCK_JAVA = """
            #!/bin/sh
            until [ "$1" = org.bfork.cli.Main ]; do shift; done
            shift
            exec "$@"
            """;

    @TempDir
    private Path folder;

    @BeforeEach
    void writeMocks() throws IOException {
        writeScript("browser", MOCK_BROWSER);
        writeScript("java", MOCK_JAVA);
    }

    @AfterEach
    void endBrowser() throws IOException {
        if (Files.exists(folder.resolve("pid"))) {
            ProcessHandle.of(Long.parseLong(read("pid"))).ifPresent(ProcessHandle::destroyForcibly);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void outlivesCtrlC(boolean hasSetsid) throws IOException {
        Bfork debugger = hasSetsid ? debugger() : debugger().under("env", "PATH=" + folder);
        try (Session session = debugger.atTerminal().start()) {
            awaitBrowser(session);
            assertEquals(ExitStatus.INTERRUPTED, session.type("\003").finish().status());
            assertTrue(session.out().contains(read("address")), session.out());
        }
        assertEquals(0, Bfork.inShell("kill -USR1 " + read("pid")).run().status());
        await().until(() -> Files.exists(folder.resolve("answered")));
    }

    @Test
    void hasNoneOfTheLaunchersVariables() throws IOException {
        assertEquals(List.of(), variablesAfterLauncher());
    }

    @Test
    void hasTheUsersOwnVariables() throws IOException {
        String[] own = {"JAVA_TOOL_OPTIONS=-Da='b c'", "JDK_JAVA_OPTIONS=", "LC_ALL=POSIX", "MALLOC_ARENA_MAX=3",
            "_JAVA_OPTIONS=-Dd"};
        assertEquals(List.of(own), variablesAfterLauncher(own));
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-such-browser", "./no-such-browser"})
    void oneThatIsMissingLeavesTheAddressToTheUser(String name) {
        try (Session session = debugger().withEnvironment("BROWSER", name).atTerminal().start()) {
            session.awaitOutput("Ctrl-C here");
            assertTrue(session.out().contains("open this address"), session.out());
        }
    }

    /** Under a limit on memory, where the launcher changes most. */
    private List<String> variablesAfterLauncher(String... own) throws IOException {
        Bfork debugger = debugger()
                .under("sh", "-c", "ulimit -d 64000000; " + LAUNCHER, "sh", Path.of("src/dist").toRealPath().toString())
                .under(own).under("env", "-u", "LC_ALL", "-u", "MALLOC_ARENA_MAX", "-u", "_JAVA_OPTIONS");
        try (Session session = debugger.atTerminal().start()) {
            awaitBrowser(session);
        }
        return read("environment").lines()
                .filter(line -> line.matches("(LC_ALL|MALLOC_ARENA_MAX|\\w*JAVA\\w*_OPTIONS|BFORK_SAVED\\w*)=.*"))
                .sorted().toList();
    }

    /** Never the executable, which would go through a launcher of its own. */
    private Bfork debugger() {
        return Bfork.java(Main.class, "debug", "--web", "-s", "+").in(folder)
                .withEnvironment("BROWSER", folder.resolve("browser").toString());
    }

    private void awaitBrowser(Session session) {
        session.awaitOutput("opening this address");
        await().until(() -> Files.exists(folder.resolve("pid")));
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name)).strip();
    }

    private void writeScript(String name, String text) throws IOException {
        Files.setPosixFilePermissions(Files.writeString(folder.resolve(name), text),
                PosixFilePermissions.fromString("rwx------"));
    }
}
