package org.bfork.cli.tool;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.ParseResult;

/** Opens what bfork reads. The streams have no buffer, and closing standard input leaves it open. */
public final class Inputs {
    public static final Option<String> INPUT =
            Option.of(ValueType.FILE, "The program's input (default: standard input).", "-i", "--input");

    private Inputs() {
    }

    /** The program's input: the file that {@code --input} names, or standard input. */
    public static InputStream open(ParseResult arguments) {
        Optional<String> file = INPUT.in(arguments);
        try {
            return open(file.orElse("-"));
        } catch (IOException e) {
            throw ExitException.cannot("read the input " + file.orElse("-"), e);
        }
    }

    static InputStream open(String file) throws IOException {
        if (file.equals("-")) {
            return new FileInputStream(FileDescriptor.in) {
                @Override
                public void close() {
                    // The source and the program's input may both come from here.
                }
            };
        }
        if (file.isEmpty()) {
            throw new IOException("the name is empty");
        }
        Path path = NativeText.path(file);
        if (Files.isDirectory(path)) {
            throw new IOException("Is a directory");
        }
        return Files.newInputStream(path);
    }
}
