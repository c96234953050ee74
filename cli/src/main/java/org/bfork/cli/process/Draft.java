package org.bfork.cli.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.util.UUID;

/** A new file under another name, which takes its place in one step once it is whole, or else is removed. */
public final class Draft implements AutoCloseable {
    private final Path place;
    private final Path path;

    /** Makes an empty one beside its place, which is where any links lead, so that they go on pointing at it. */
    public Draft(Path name, FileAttribute<?>... attributes) throws IOException {
        Path end = name;
        while (Files.isSymbolicLink(end)) {
            end = end.resolveSibling(Files.readSymbolicLink(end));
        }
        this.place = end;
        this.path = Files.createFile(end.resolveSibling(".bfork-" + UUID.randomUUID() + ".tmp"), attributes);
    }

    public Path path() {
        return path;
    }

    public void publish() throws IOException {
        Files.move(path, place, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
