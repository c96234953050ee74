package org.bfork.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.bfork.Program;
import org.bfork.cli.messages.BinaryFormat;
import org.bfork.cli.messages.Message;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/** A program as the user gave it: its source, and under {@code --inline-input} the text after a {@code !}. */
public record Script(Source source, Optional<String> inlineInput) {
    public static Script of(Source whole, boolean hasInlineInput) {
        String text = whole.text();
        // Code on the command line keeps its #! line, whose ! is no separator either.
        int from = text.startsWith("#!") ? text.lines().findFirst().orElseThrow().length() : 0;
        int separator = hasInlineInput ? text.indexOf('!', from) : -1;
        return separator < 0 ? new Script(whole, Optional.empty())
                : new Script(whole.upTo(separator), Optional.of(text.substring(separator + 1)));
    }

    /** The source of a file whose text is at hand, as in an editor. Unlike other text, it may have a #! line. */
    public static Source sourceOfFile(String name, String text) {
        try {
            return text.startsWith("#!")
                    ? FileEncoding.decode(name, text.getBytes(UTF_8), Optional.of(UTF_8)) : Source.of(name, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The whole text with other code in place of the source, such as the source formatted. The input stays as it is,
     * and its {@code !} starts a line only if it did before.
     */
    public String withCode(String code) {
        if (inlineInput.isEmpty()) {
            return code;
        }
        String before = endsInOpenLine(source.text()) ? withoutLineEnd(code) : code;
        // A lone # and the separator would make a #! line.
        return (before.equals("#") ? " #" : before) + "!" + inlineInput.get();
    }

    private static boolean endsInOpenLine(String text) {
        return !text.substring(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1).isBlank();
    }

    /** That of a {@code #!} line stays, or the separator would become a part of that line. */
    private String withoutLineEnd(String code) {
        int end = code.length() - (code.endsWith("\r\n") ? 2 : code.endsWith("\n") || code.endsWith("\r") ? 1 : 0);
        return end > source.start() ? code.substring(0, end) : code;
    }

    /**
     * What to say if its file, which starts with these bytes, is plainly no text: an error if it does not parse, and
     * else a note, since a file can be a picture and a program at once.
     */
    public Optional<Message> describeIfBinary(byte[] head, Dialect dialect) {
        Optional<BinaryFormat> format = mayBeBinary(head) ? BinaryFormat.of(head, source.text()) : Optional.empty();
        if (format.isEmpty()) {
            return Optional.empty();
        }
        try {
            var _ = Program.compile(source, dialect);
            return Optional.of(format.get().note(source.name()));
        } catch (SyntaxException _) {
            return Optional.of(format.get().error(source.name()));
        }
    }

    /** Spares an ordinary run from loading the formats. Only a PDF can go on for long without a control character. */
    private static boolean mayBeBinary(byte[] head) {
        for (byte next : head) {
            if (next >= 0 && next < ' ' && next != '\n' && next != '\r' && next != '\t') {
                return true;
            }
        }
        return head.length > 0 && head[0] == '%';
    }
}
