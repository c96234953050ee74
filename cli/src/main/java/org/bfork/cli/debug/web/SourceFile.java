package org.bfork.cli.debug.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.bfork.cli.messages.BinaryFormat;
import org.bfork.cli.options.FileEncoding;
import org.bfork.cli.process.WholeFile;
import org.jspecify.annotations.Nullable;

/** The file that was opened. It is written back in its own character set, with its own byte-order mark. */
final class SourceFile {
    static final int MAX_BYTES = 32 << 20;

    /** An editor may empty a file for a moment before it writes it. */
    private static final Duration TIME_TO_WRITE = Duration.ofSeconds(1);

    /** What is on disk, beside what was last read or written. A new file has not been saved yet. */
    enum Disk { SAME, NEW, CHANGED, REMOVED, UNREADABLE }

    /** Tells without reading a file that it is as it was. */
    private record Stamp(FileTime modified, long size, @Nullable Object key) { }

    private final Path path;
    private final Optional<Charset> chosen;
    /** None until the file exists. */
    private byte @Nullable [] known;
    private Optional<FileEncoding> encoding;
    /** That of the last comparison with the known bytes, and the result. */
    private @Nullable Stamp compared;
    private boolean differs;

    SourceFile(Path path, Optional<Charset> chosen) {
        this.path = path;
        this.chosen = chosen;
        this.encoding = Optional.of(FileEncoding.ofNewFile(chosen));
    }

    /** A file's text, and the first of its bytes, which show whether it was text at all. */
    @SuppressWarnings("ArrayRecordComponent") // It is only handed on.
    record Content(String text, byte[] head) {
        static Content ofText(String text) {
            return new Content(text, new byte[0]);
        }
    }

    static Content decode(byte[] bytes, Optional<Charset> charset) throws IOException {
        if (bytes.length > MAX_BYTES) {
            throw new IOException("the page takes at most 32 MiB of source; the prompt takes more");
        }
        return new Content(FileEncoding.decode("", bytes, charset).text(),
                Arrays.copyOf(bytes, Math.min(bytes.length, BinaryFormat.HEAD_BYTES)));
    }

    Content read() throws IOException {
        byte[] bytes = onDisk();
        Content content = decode(bytes, chosen);
        know(bytes);
        encoding = FileEncoding.of(bytes, content.text(), chosen);
        return content;
    }

    /** Whether someone else has made, changed or removed it since it was last read or written. */
    boolean hasChanged() throws IOException {
        return !Arrays.equals(known, Files.notExists(path) ? null : onDisk());
    }

    /** Cheap while the file stays as it is. */
    Disk look() {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            if (!file.isRegularFile() || file.size() > MAX_BYTES) {
                return Disk.UNREADABLE;
            }
            Stamp stamp = new Stamp(file.lastModifiedTime(), file.size(), file.fileKey());
            Duration age = Duration.between(stamp.modified().toInstant(), Instant.now()).abs();
            if (!stamp.equals(compared) && (file.size() > 0 || age.compareTo(TIME_TO_WRITE) > 0)) {
                differs = hasChanged();
                compared = stamp;
            }
            return differs ? Disk.CHANGED : Disk.SAME;
        } catch (NoSuchFileException _) {
            return known == null ? Disk.NEW : Disk.REMOVED;
        } catch (IOException _) {
            return Disk.UNREADABLE;
        }
    }

    void write(String text) throws IOException {
        FileEncoding used = encoding.orElseThrow(
                () -> new IOException("it has bytes that are no characters, and saving would change them"));
        CharsetEncoder encoder = used.charset().newEncoder();
        if (!encoder.canEncode(text)) {
            throw new IOException("the file is in " + used.charset() + ", which lacks '" + text.codePoints()
                    .mapToObj(Character::toString).filter(one -> !encoder.canEncode(one)).findFirst().orElse("") + "'");
        }
        byte[] bytes = used.encode(text);
        WholeFile.requireWritable(path);
        WholeFile.replace(path, bytes);
        know(bytes);
    }

    private void know(byte[] bytes) {
        known = bytes;
        compared = null;
        differs = false;
    }

    private byte[] onDisk() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.readNBytes(MAX_BYTES + 1);
        }
    }
}
