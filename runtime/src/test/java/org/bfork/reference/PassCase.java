package org.bfork.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;

/**
 * A file in {@code src/test/resources/passes/PASS}: a head with a program, a line {@code ---}, and the IR after that
 * pass. Cells have 8 bits and wrap, unless the options say {@code saturate}. They may also say {@code count-steps}.
 */
public record PassCase(Path name, String head, String ir) {
    private static final Path FOLDER = Path.of("src/test/resources/passes");
    private static final String RULE = "---\n";

    public static List<PassCase> all() throws IOException {
        List<PassCase> cases = new ArrayList<>();
        try (Stream<Path> files = Files.walk(FOLDER)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String text = Files.readString(file);
                int end = text.indexOf("\n" + RULE) + 1 + RULE.length();
                cases.add(new PassCase(FOLDER.relativize(file), text.substring(0, end), text.substring(end)));
            }
        }
        return cases;
    }

    public String pass() {
        return name.getParent().toString();
    }

    public boolean isUnchanged() {
        return name.toString().endsWith("-unchanged.ir");
    }

    public String program() {
        return field("program");
    }

    public Dialect dialect() {
        return Dialect.BRAINFORK
                .withCellOverflow(field("options").contains("saturate") ? CellOverflow.SATURATE : CellOverflow.WRAP);
    }

    public boolean countsSteps() {
        return field("options").contains("count-steps");
    }

    public void approve(String newIr) throws IOException {
        Files.writeString(FOLDER.resolve(name), head + newIr);
    }

    @Override
    public String toString() {
        return name.toString();
    }

    private String field(String key) {
        return head.lines().filter(line -> line.startsWith(key + ":")).map(line -> line.substring(key.length() + 1))
                .map(String::strip).collect(Collectors.joining());
    }
}
