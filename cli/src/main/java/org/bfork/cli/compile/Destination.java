package org.bfork.cli.compile;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.process.ClosedPipe;
import org.bfork.cli.process.Draft;
import org.bfork.cli.process.InputFiles;
import org.bfork.cli.process.NativeText;
import org.bfork.cli.process.OpenDescriptor;
import org.bfork.cli.process.StandardStream;
import org.bfork.cli.process.Windows;
import org.jspecify.annotations.Nullable;

/**
 * Where the product goes. As with a linker, a file is replaced by a new one and never overwritten, so a program that is
 * running from it goes on. A device, a pipe or a descriptor such as {@code /dev/stdout} is written to.
 */
final class Destination implements AutoCloseable {
    private final String name;
    private final Path path;
    private final @Nullable FileChannel stream;

    /** Writes the bytes, and leaves the stream open. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The destination is a pipe, and its reader has closed it. */
    static final class ReaderGone extends Exception {
        private static final long serialVersionUID = 1;
    }

    private Destination(String name, Path path, @Nullable FileChannel stream) {
        this.name = name;
        this.path = path;
        this.stream = stream;
    }

    /**
     * Makes sure that it can be written, before a build spends its time. A named pipe waits here for its reader.
     *
     * @param source the program's file, with "-" for standard input
     */
    static Destination prepare(String name, Optional<String> source) {
        if (name.isEmpty() || name.equals("-")) {
            throw ExitException.usage("--output takes a file's name, whose ending says what to make");
        }
        try {
            Path path = NativeText.path(name).toAbsolutePath();
            if (Files.isDirectory(path) || name.endsWith("/") || name.endsWith(File.separator)) {
                throw new IOException("Is a directory");
            }
            boolean isStream = isStream(path);
            if (Files.isRegularFile(path) && source.isPresent() && InputFiles.isSame(source.get(), path)) {
                throw ExitException.usage("the output would replace " + name + ", which is the source");
            }
            if (!isStream) {
                if (Files.exists(path) && InputFiles.looksLikeProgram(path)) {
                    throw ExitException.usage("the output would replace " + name + ", which looks like a source");
                }
                new Draft(path).close();
                return new Destination(name, path, null);
            }
            if (Product.named(name) != Product.C_SOURCE && StandardStream.leadsToTerminal(path)) {
                throw ExitException.usage(name + " is a terminal, which cannot show a binary file");
            }
            return new Destination(name, path, FileChannel.open(path, WRITE, APPEND));
        } catch (IOException e) {
            throw ExitException.cannot("write " + name, e);
        }
    }

    Product product() {
        return Product.named(name);
    }

    /** An interrupt makes it fail. */
    void write(Content content) throws ReaderGone {
        try {
            if (stream == null) {
                replace(content);
            } else {
                content.writeTo(Channels.newOutputStream(stream));
            }
        } catch (IOException e) {
            if (stream != null && ClosedPipe.explains(e)) {
                throw new ReaderGone();
            }
            throw ExitException.cannot("write " + name, e);
        }
    }

    @Override
    public void close() {
        try {
            if (stream != null) {
                stream.close();
            }
        } catch (IOException e) {
            throw ExitException.cannot("write " + name, e);
        }
    }

    private void replace(Content content) throws IOException {
        // The system takes the umask from these.
        try (Draft draft = product() == Product.EXECUTABLE && !Windows.isHost()
                ? new Draft(path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxrwxrwx")))
                : new Draft(path)) {
            try (FileChannel file = FileChannel.open(draft.path(), WRITE)) {
                content.writeTo(Channels.newOutputStream(file));
                file.force(false);
            }
            draft.publish();
        }
    }

    /** Fails for a name that cannot be a file's, such as one that is too long, or a loop of links. */
    private static boolean isStream(Path path) throws IOException {
        try {
            boolean isFile = Files.readAttributes(path, BasicFileAttributes.class).isRegularFile();
            return OpenDescriptor.isWritableAt(path) || !isFile;
        } catch (NoSuchFileException _) {
            return false;
        }
    }
}
