package org.bfork.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackupTest {
    private static final String OLD = "old text";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"NEW", "NEW AND LONGER"})
    void aWriteThatFailsAtAnyByteLeavesTheOldText(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), OLD);
        for (int i = 0; i < text.length(); i++) {
            int failing = i;
            assertEquals("No space", failure(file, text, write -> write == failing).getMessage());
            assertEquals(OLD, Files.readString(file));
            assertEquals(List.of(), others(file));
        }
    }

    @Test
    void staysAndIsNamedIfTheFileCannotBeMended() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), OLD);
        IOException failure = failure(file, "NEW", write -> write > 0);
        Path backup = others(file).getFirst();
        assertTrue(String.valueOf(failure.getMessage()).endsWith("what it held is in " + backup));
        assertEquals(OLD, Files.readString(backup));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)));
    }

    private static IOException failure(Path file, String text, IntPredicate fails) throws IOException {
        try (SeekableByteChannel disk = new FailingDisk(Files.newByteChannel(file, StandardOpenOption.WRITE), fails)) {
            return assertThrows(IOException.class, () -> Backup.of(file).overwrite(disk, text.getBytes(UTF_8)));
        }
    }

    private List<Path> others(Path file) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(other -> !other.equals(file)).toList();
        }
    }

    /** Takes one byte at a time, and fails the writes with certain numbers. */
    private static final class FailingDisk implements SeekableByteChannel {
        private final SeekableByteChannel file;
        private final IntPredicate fails;
        private int writes;

        FailingDisk(SeekableByteChannel file, IntPredicate fails) {
            this.file = file;
            this.fails = fails;
        }

        @Override
        public int write(ByteBuffer bytes) throws IOException {
            if (fails.test(writes++)) {
                throw new IOException("No space");
            }
            return file.write(ByteBuffer.wrap(new byte[] {bytes.get()}));
        }

        @Override
        public int read(ByteBuffer bytes) throws IOException {
            return file.read(bytes);
        }

        @Override
        public long position() throws IOException {
            return file.position();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            file.position(position);
            return this;
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public SeekableByteChannel truncate(long size) throws IOException {
            file.truncate(size);
            return this;
        }

        @Override
        public boolean isOpen() {
            return file.isOpen();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
