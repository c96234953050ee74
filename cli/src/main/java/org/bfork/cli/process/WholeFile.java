package org.bfork.cli.process;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file whole or not at all. Its permissions stay, and so do symbolic links to it. */
public final class WholeFile {
    private WholeFile() {
    }

    /** Fails as {@link #replace} would for want of permission, and changes nothing. */
    public static void requireWritable(Path path) throws IOException {
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        Files.delete(Files.createFile(draftBeside(target(path))));
    }

    public static void replace(Path path, byte[] bytes) throws IOException {
        Path target = target(path);
        Path draft = Files.createFile(draftBeside(target));
        try {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.DSYNC);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The file behind any links, so that they go on pointing at it. */
    private static Path target(Path path) throws IOException {
        if (Files.notExists(path)) {
            return Files.isSymbolicLink(path) ? path.resolveSibling(Files.readSymbolicLink(path)) : path;
        }
        return path.toRealPath();
    }

    private static Path draftBeside(Path target) {
        return target.resolveSibling(".bfork-" + UUID.randomUUID() + ".tmp");
    }
}
