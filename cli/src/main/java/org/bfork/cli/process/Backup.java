package org.bfork.cli.process;

import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A copy of a file that is about to be overwritten, which only this user can read. It is removed once the file is whole
 * again, with the new bytes or the old. So it stays if the machine stops half-way.
 */
final class Backup {
    private static final int CHUNK_BYTES = 1 << 20;

    private final Path copy;

    private Backup(Path copy) {
        this.copy = copy;
    }

    /** Lies beside the file, or in the folder for temporary files if it cannot. */
    static Backup of(Path file) throws IOException {
        try {
            return in(Objects.requireNonNull(file.getParent()), file);
        } catch (IOException _) {
            Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
            try {
                return in(temporary, file);
            } catch (IOException e) {
                throw new IOException("no backup of it can be made in its folder or in " + temporary + ": "
                        + (e instanceof AccessDeniedException ? "Permission denied" : e.getMessage()), e);
            }
        }
    }

    /** Gives the file these bytes, or fails and leaves it those that it had. */
    void overwrite(SeekableByteChannel file, byte[] bytes) throws IOException {
        long oldSize = Files.size(copy);
        int shared = (int) Math.min(oldSize, bytes.length);
        boolean hasGrown = false;
        try {
            // The file grows first, so that a full disk shows before any old byte is touched.
            write(file, shared, ByteBuffer.wrap(bytes, shared, bytes.length - shared));
            hasGrown = true;
            write(file, 0, ByteBuffer.wrap(bytes, 0, shared));
            file.truncate(bytes.length);
        } catch (IOException e) {
            restore(file, oldSize, hasGrown ? shared : 0, e);
            discard();
            throw e;
        }
        discard();
    }

    void discard() throws IOException {
        Files.deleteIfExists(copy);
    }

    private static Backup in(Path folder, Path file) throws IOException {
        Path copy = Files.createTempFile(folder, "bfork-", ".backup");
        try (InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(copy, WRITE, DSYNC)) {
            for (byte[] chunk = in.readNBytes(CHUNK_BYTES); chunk.length > 0; chunk = in.readNBytes(CHUNK_BYTES)) {
                out.write(chunk);
            }
        } catch (IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
        return new Backup(copy);
    }

    private void restore(SeekableByteChannel file, long size, int overwritten, IOException cause) throws IOException {
        try (InputStream old = Files.newInputStream(copy)) {
            file.truncate(size);
            write(file, 0, ByteBuffer.wrap(old.readNBytes(overwritten)));
        } catch (IOException e) {
            throw new IOException(cause.getMessage() + "; the file may be damaged, and what it held is in " + copy, e);
        }
    }

    private static void write(SeekableByteChannel file, long position, ByteBuffer bytes) throws IOException {
        file.position(position);
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }
}
