package org.bfork.cli.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A user's folder with {@code p.bf}, a folder for temporary files, and a script in place of a C compiler. */
abstract class Workshop {
    static final Bfork.Finished DONE = new Bfork.Finished(0, "", "");
    /** What a compiler's script does to succeed. */
    static final String MAKES_FILE = "echo made >\"$out\"";

    @TempDir
    Path folder;
    @TempDir
    Path temporary;
    @TempDir
    Path tools;

    @BeforeEach
    void furnish() throws IOException {
        Files.writeString(folder.resolve("p.bf"), "+.");
        compilerDoes(MAKES_FILE);
    }

    /** Sets the script, in which {@code $out} is the file to make. */
    void compilerDoes(String script) throws IOException {
        Files.writeString(tools.resolve("cc"),
                "for word; do [ \"$last\" = -o ] && out=$word; last=$word; done\n" + script + "\n");
    }

    Bfork compile(String... arguments) {
        return here(Bfork.with(Stream.concat(Stream.of("compile"), Stream.of(arguments)).toArray(String[]::new)));
    }

    Bfork shell(String script) {
        return here(Bfork.inShell(script));
    }

    /** What lies in the user's folder, and among the temporary files. */
    List<String> names() throws IOException {
        try (Stream<Path> files = Stream.concat(Files.list(folder), Files.list(temporary))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private Bfork here(Bfork bfork) {
        return bfork.in(folder).withEnvironment("CC", "/bin/sh '" + tools.resolve("cc") + "'")
                .withEnvironment("TMPDIR", temporary.toString());
    }
}
