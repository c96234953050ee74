package org.bfork.cli.process;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Opens what bfork reads. The streams have no buffer, and closing standard input leaves it open. */
public final class InputFiles {
    private InputFiles() {
    }

    /** The name {@code -} stands for standard input. */
    public static InputStream open(String file) throws IOException {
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

    /** Whether the name is that of something that gives its bytes only once, as a pipe does. */
    public static boolean isStream(String file) {
        try {
            return file.equals("-") || Files.readAttributes(NativeText.path(file), BasicFileAttributes.class).isOther();
        } catch (IOException _) {
            return false;
        }
    }

    /** Whether opening the name would read this file, by whatever path or link. */
    public static boolean isSame(String file, Path other) throws IOException {
        Path path = NativeText.path(file.equals("-") ? "/dev/stdin" : file);
        return Files.exists(path) && Files.isSameFile(path, other);
    }

    /** Whether a file that exists has the name of a program, or is a link to one that has. */
    public static boolean looksLikeProgram(Path file) throws IOException {
        return hasProgramsName(file) || (Files.isSymbolicLink(file) && hasProgramsName(file.toRealPath()));
    }

    private static boolean hasProgramsName(Path file) {
        return file.toString().endsWith(".b") || file.toString().endsWith(".bf");
    }

    /** Whether the name is that of something to read. A folder is not. */
    public static boolean exists(String file) {
        try {
            Path path = NativeText.path(file);
            return Files.exists(path) && !Files.isDirectory(path);
        } catch (IOException _) {
            return false;
        }
    }
}
