package org.bfork.cli.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bfork.cli.Bfork;
import org.bfork.cli.Bfork.Finished;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the compilers that are installed make behaves as a run does. */
@Tag("slow")
class RealCompilersTest extends Workshop {
    private static final String OPTIONS = "--io decimal --tape-edge error -s 'Y[-<]>,+.<<<'";
    private static final String INPUT = "41 6";

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang", "tcc"})
    void anExecutable(String compiler) {
        assumeTrue(shell("command -v " + compiler).run().status() == 0, compiler + " is not installed");
        assertEquals(DONE, shell("bfork compile -o p " + OPTIONS).withEnvironment("CC", compiler).run());
        assertIsAsARun(shell("./p").run(INPUT));
    }

    @Test
    void aModuleUnderTheManualsScript() throws IOException {
        assumeTrue(shell("echo 'int main(void) { return 0; }' | clang --target=wasm32-wasi -xc - -o probe.wasm "
                + "&& node -e 'require(\"wasi\").WASI.prototype.getImportObject.name'").run().status() == 0,
                "clang for WASI or a recent Node.js is not installed");
        Files.writeString(folder.resolve("run.mjs"), Files.readString(Path.of("../docs/compiling.md"))
                .replaceAll("(?s).*```js run-wasi.mjs\n(.*?)```.*", "$1"));
        assertEquals(DONE, shell("bfork compile -o p.wasm " + OPTIONS).withEnvironment("CC", "clang").run());
        assertIsAsARun(shell("node --no-warnings run.mjs p.wasm").run(INPUT));
    }

    private static void assertIsAsARun(Finished compiled) {
        Finished run = Bfork.inShell("bfork -q --schedule ordered " + OPTIONS).run(INPUT);
        assertTrue(run.status() == 1 && !run.out().isEmpty(), run.toString());
        assertEquals(new Finished(run.status(), run.out(), compiled.err()), compiled);
        assertEquals(run.err().lines().findFirst(), compiled.err().lines().findFirst());
    }
}
