package org.bfork.cli.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CCompilerTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            p      | ``                              | /sdk | cc,-O2
            p      | ` ccache  gcc -O1 `             | ``   | ccache,gcc,-O1
            p      | '/my tools/cc' -DA="b $c" -D'   | ``   | /my tools/cc,-DA=b $c,-D',-O2
            p.wasm | ``                              | ``   | clang,--target=wasm32-wasi,-O2
            p.wasm | /clang/gcc -I/clang             | ``   | clang,--target=wasm32-wasi,-O2
            p.wasm | gcc                             | /sdk | /sdk/bin/clang,-O2
            p.wasm | clang-19 --sysroot=/wasm32-wasi | /sdk | clang-19,--sysroot=/wasm32-wasi,--target=wasm32-wasi,-O2
            p.wasm | clang --target=wasm32-wasip1    | ``   | clang,--target=wasm32-wasip1,-O2
            p.wasm | zig cc -target wasm32-wasi -Os  | ``   | zig,cc,-target,wasm32-wasi,-Os
            """)
    void theEnvironmentChoosesTheCommand(String output, String cc, String sdk, String expected) {
        CCompiler compiler = CCompiler.chosenFor(Product.named(output), Map.of("CC", cc, "WASI_SDK_PATH", sdk));
        assertEquals(expected + ",-o,out,in.c", String.join(",", compiler.command(Path.of("in.c"), 1, Path.of("out"))));
    }

    @Test
    void aPathWithSpacesNeedsNoQuotes(@TempDir Path folder) throws IOException {
        String path = Files.createFile(folder.resolve("my cc")).toString();
        assertEquals(path, CCompiler.chosenFor(Product.EXECUTABLE, Map.of("CC", path)).name());
    }

    @Test
    void onlyLongCIsSuspectedOfFillingTheMemory() {
        CCompiler compiler = CCompiler.chosenFor(Product.EXECUTABLE, Map.of());
        assertTrue(compiler.failed("failed", 1_000_000).report().render(false).contains("-O0"));
        assertFalse(compiler.failed("failed", 2_000).report().render(false).contains("-O0"));
    }

    @Test
    void longCodeIsOptimisedLess() {
        assertEquals(List.of("cc", "-O1", "-o", "p", "p.c"),
                CCompiler.chosenFor(Product.EXECUTABLE, Map.of()).command(Path.of("p.c"), 100_000, Path.of("p")));
    }
}
