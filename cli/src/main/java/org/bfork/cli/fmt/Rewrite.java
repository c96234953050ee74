package org.bfork.cli.fmt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.bfork.cli.messages.BinaryFormat;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.options.FileEncoding;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.InputFiles;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import picocli.CommandLine.ParseResult;

/** A file's bytes as they are to be, in its own character set, and whether they differ from those that it has. */
@SuppressWarnings("ArrayRecordComponent") // It is only handed on.
record Rewrite(byte[] bytes, boolean isChange) {
    /** One more than a source may have, so that decoding refuses a file that is too long. */
    private static final int MAX_BYTES = (256 << 20) + 1;

    /** Reads a file and gives its code to the formatter. Whatever goes wrong is an {@link ExitException}. */
    static Rewrite of(String file, ParseResult arguments, BiFunction<Source, Dialect, String> formatter) {
        String name = SourceOptions.nameOf(file);
        byte[] bytes;
        try (InputStream in = InputFiles.open(file)) {
            bytes = in.readNBytes(MAX_BYTES);
        } catch (IOException e) {
            throw ExitException.cannot("read " + name, e);
        }
        try {
            byte[] result = rewrite(name, bytes, arguments, formatter);
            return new Rewrite(result, !Arrays.equals(result, bytes));
        } catch (IOException e) {
            throw ExitException.cannot("format " + name, e);
        }
    }

    private static byte[] rewrite(String name, byte[] bytes, ParseResult arguments,
            BiFunction<Source, Dialect, String> formatter) throws IOException {
        Optional<Charset> given = SourceOptions.ENCODING.in(arguments);
        Source whole = FileEncoding.decode(name, bytes, given);
        FileRules rules = FileRules.of(whole, arguments);
        Optional<Charset> charset = rules.charset();
        whole = charset.equals(given) ? whole : FileEncoding.decode(name, bytes, charset);
        Script script = Script.of(whole, rules.hasInlineInput());
        requireText(bytes, script.source());
        if (!NoteOptions.QUIET.isIn(arguments)) {
            SourceOptions.noteOnEncoding(script.source()).ifPresent(Messages::print);
        }
        Optional<FileEncoding> encoding = FileEncoding.of(bytes, whole.text(), charset);
        if (encoding.isEmpty() && readsAsBytes(bytes, whole, charset)) {
            charset = Optional.of(ISO_8859_1);
            whole = FileEncoding.decode(name, bytes, charset);
            script = Script.of(whole, rules.hasInlineInput());
            encoding = FileEncoding.of(bytes, whole.text(), charset);
        }
        if (encoding.isEmpty()) {
            throw new IOException("it has bytes that are no characters, and formatting would change them");
        }
        String text;
        try {
            text = script.withCode(formatter.apply(script.source(), rules.dialect()));
        } catch (SyntaxException e) {
            throw new ExitException(ExitStatus.FAILED, Failures.describe(e, script.source()));
        }
        byte[] result = encoding.get().encode(text);
        // Without a byte-order mark, the character set is guessed from the bytes. The result may be too long, too.
        if (!FileEncoding.decode(name, result, charset).text().equals(text)) {
            throw new IOException("the result would be taken for another character set; name it with --encoding");
        }
        return result;
    }

    private static void requireText(byte[] bytes, Source source) {
        byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, BinaryFormat.HEAD_BYTES));
        BinaryFormat.of(head, source.text()).ifPresent(format -> {
            throw new ExitException(ExitStatus.FAILED, format.error(source.name()));
        });
    }

    /**
     * Whether the file has the same commands if each byte is a character, which loses none. That holds for a code page,
     * where it is so already, and for UTF-8, where ASCII is never a part of another character.
     */
    private static boolean readsAsBytes(byte[] bytes, Source decoded, Optional<Charset> charset) {
        return decoded.text().length() == bytes.length || charset.equals(Optional.of(UTF_8));
    }
}
