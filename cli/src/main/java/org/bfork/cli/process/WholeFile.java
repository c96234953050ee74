package org.bfork.cli.process;

import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes a file whole or not at all.
 *
 * <p>A new file is written as a {@link Draft}, and then renamed. That would not do for one that exists: it would get
 * another owner and group, lose its ACL and its hard links, and need a writable folder. So that one is overwritten
 * where it is, while a {@link Backup} holds what it had.
 */
public final class WholeFile {
    private WholeFile() {
    }

    /** Fails as {@link #replace} would for want of permission, and changes nothing. */
    public static void requireWritable(Path path) throws IOException {
        if (Files.notExists(path)) {
            new Draft(path).close();
        } else {
            Files.newByteChannel(path, READ, WRITE).close();
            Backup.of(path.toRealPath()).discard();
        }
    }

    public static void replace(Path path, byte[] bytes) throws IOException {
        if (Files.notExists(path)) {
            create(path, bytes);
            return;
        }
        try (SeekableByteChannel file = Files.newByteChannel(path, READ, WRITE, DSYNC)) {
            Backup.of(path.toRealPath()).overwrite(file, bytes);
        }
    }

    private static void create(Path path, byte[] bytes) throws IOException {
        try (Draft draft = new Draft(path)) {
            Files.write(draft.path(), bytes, WRITE, DSYNC);
            draft.publish();
        }
    }
}
