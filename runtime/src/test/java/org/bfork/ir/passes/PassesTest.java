package org.bfork.ir.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.inspect.Listing;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file in {@code src/test/resources/passes/PASS} has a program, and its IR after that pass. The pass must change
 * the IR, or must not if the file's name ends in {@code -unchanged.ir}. {@code -Dapprove} rewrites the expected IR.
 */
class PassesTest {
    private static final Path CASES = Path.of("src/test/resources/passes");
    private static final String RULE = "---\n";

    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.walk(CASES)) {
            return files.filter(Files::isRegularFile).map(CASES::relativize).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aPassGivesTheExpectedIr(Path name) throws IOException {
        String text = Files.readString(CASES.resolve(name));
        String head = text.substring(0, text.indexOf(RULE) + RULE.length());
        int pass = Listing.passes().indexOf(name.getParent().toString());
        assertTrue(pass >= 0, "no pass has the name of the folder of " + name);

        String after = listing(pass, head);

        if (Boolean.getBoolean("approve")) {
            Files.writeString(CASES.resolve(name), head + after);
        } else {
            assertEquals(text.substring(head.length()), after, name.toString());
        }
        assertEquals(name.toString().endsWith("-unchanged.ir"), pass > 0 && listing(pass - 1, head).equals(after),
                "whether the pass leaves " + name + " unchanged");
    }

    @ParameterizedTest
    @MethodSource("org.bfork.inspect.Listing#passes")
    void everyPassIsShownToDoSomething(String pass) throws IOException {
        assertTrue(cases().stream().anyMatch(name -> name.startsWith(pass)
                && !name.toString().endsWith("-unchanged.ir")), "no file in " + CASES.resolve(pass));
    }

    /** Cells have 8 bits and wrap, unless the options say {@code saturate}. They may also say {@code count-steps}. */
    private static String listing(int pass, String head) {
        String options = field("options", head);
        Dialect dialect = Dialect.BRAINFORK
                .withCellOverflow(options.contains("saturate") ? CellOverflow.SATURATE : CellOverflow.WRAP);
        return Listing.after(Listing.passes().get(pass), Source.of("test", field("program", head)), dialect,
                options.contains("count-steps"));
    }

    private static String field(String name, String head) {
        return head.lines().filter(line -> line.startsWith(name + ":")).map(line -> line.substring(name.length() + 1))
                .map(String::strip).collect(Collectors.joining());
    }
}
