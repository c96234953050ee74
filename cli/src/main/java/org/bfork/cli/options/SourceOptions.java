package org.bfork.cli.options;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.bfork.Program;
import org.bfork.cli.messages.BinaryFormat;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.InputFiles;
import org.bfork.model.Dialect;
import org.bfork.model.Position;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The options that say where the program is. Whatever goes wrong here is an {@link ExitException}. */
public final class SourceOptions {
    public static final Option<String> FILE = Option.of(Heading.PROGRAM, ValueType.FILE,
            "The program's file; - is standard input.", "-f", "--file");
    public static final Option<String> STRING = Option.of(Heading.PROGRAM,
            new ValueType<>("CODE", "the program's code", List.of(), code -> code),
            "The program itself, in quotes: -s ',+.'", "-s", "--string");
    public static final Option<Charset> ENCODING = Option.of(Heading.PROGRAM,
            new ValueType<>("NAME", "the name of a character set, such as UTF-8, Shift_JIS, GBK or Big5",
                    List.of("UTF-8", "UTF-16LE", "UTF-16BE", "Shift_JIS", "GBK", "Big5", "windows-1252"),
                    Charset::forName),
            "The file's character set (default: detected).", "--encoding");

    private SourceOptions() {
    }

    /** Adds {@code -f}, {@code -s}, {@code --encoding} and bare file names. */
    public static void addTo(CommandSpec model) {
        FILE.addTo(model);
        STRING.addTo(model);
        addBareFilesTo(model);
    }

    /** Adds {@code --encoding} and bare file names. */
    public static void addBareFilesTo(CommandSpec model) {
        model.addPositional(PositionalParamSpec.builder().paramLabel("FILE").arity("0..*").type(String[].class)
                .hidden(true).build());
        ENCODING.addTo(model);
    }

    /** The file names that were given without {@code -f}. */
    public static List<String> bareFiles(ParseResult arguments) {
        return List.of(arguments.matchedPositionalValue(0, new String[0]));
    }

    /** How many sources were given, in any way. */
    public static int count(ParseResult arguments) {
        return bareFiles(arguments).size() + FILE.countIn(arguments) + STRING.countIn(arguments);
    }

    public static void requireOne(ParseResult arguments) {
        int count = count(arguments);
        if (count != 1) {
            throw ExitException.usage((count == 0 ? "no program was given" : count + " programs were given")
                    + ": give one, as FILE, -f FILE or -s CODE");
        }
    }

    /** Reads the one source that must have been given. */
    public static Script read(ParseResult arguments) {
        return read(arguments, false);
    }

    /** Likewise, but a file that is no text and does not parse is only reported, and counts as empty. */
    public static Script readOrSkip(ParseResult arguments) {
        return read(arguments, true);
    }

    private static Script read(ParseResult arguments, boolean goesOnWithout) {
        requireOne(arguments);
        Optional<String> code = STRING.in(arguments);
        if (code.isPresent()) {
            boolean looksLikeFile = code.get().endsWith(".bf") || code.get().endsWith(".b");
            if (looksLikeFile && !NoteOptions.QUIET.isIn(arguments) && InputFiles.exists(code.get())) {
                Messages.print(Message.note("-s takes the word as code; to run the file of that name, leave -s out"));
            }
            return Script.of(Source.of("<string>", code.get()), InputOptions.INLINE.isIn(arguments));
        }
        return readFile(file(arguments).orElseThrow(), arguments, goesOnWithout);
    }

    /** The name of the program's file, if one was given. */
    public static Optional<String> file(ParseResult arguments) {
        Optional<String> file = FILE.in(arguments);
        return file.isPresent() || bareFiles(arguments).isEmpty() ? file : Optional.of(bareFiles(arguments).getFirst());
    }

    /**
     * Reads a file under {@code --encoding}. Prints a note if it looks as if it needs that option, or is no text. Fails
     * if it is no text and does not parse.
     */
    public static Script readFile(String file, ParseResult arguments) {
        return readFile(file, arguments, false);
    }

    /** What messages call a file. */
    public static String nameOf(String file) {
        return file.equals("-") ? "<stdin>" : file;
    }

    private static Script readFile(String file, ParseResult arguments, boolean goesOnWithout) {
        String name = nameOf(file);
        Optional<Charset> charset = ENCODING.in(arguments);
        byte[] head;
        Source source;
        try (InputStream in = InputFiles.open(file)) {
            head = in.readNBytes(BinaryFormat.HEAD_BYTES);
            InputStream whole = rejoin(head, in);
            source = charset.isPresent() ? Source.read(name, whole, charset.get()) : Source.read(name, whole);
        } catch (IOException e) {
            throw ExitException.cannot("read " + name, e);
        }
        Script script = Script.of(source, InputOptions.INLINE.isIn(arguments));
        Optional<Message> binary = script.describeIfBinary(head, DialectOptions.dialect(arguments));
        if (binary.isPresent() && binary.get().severity() == Message.Severity.ERROR) {
            if (!goesOnWithout) {
                throw new ExitException(ExitStatus.FAILED, binary.get());
            }
            Messages.print(binary.get());
            return new Script(Source.of(name, ""), script.inlineInput());
        }
        Optional<Message> note = binary.isPresent() ? binary : noteOnEncoding(script.source());
        if (note.isPresent() && !NoteOptions.QUIET.isIn(arguments)) {
            Messages.print(note.get());
        }
        return script;
    }

    /** A stream that has ended is not read again: a terminal would wait for a second Ctrl-D. */
    private static InputStream rejoin(byte[] head, InputStream rest) throws IOException {
        if (head.length < BinaryFormat.HEAD_BYTES) {
            return new ByteArrayInputStream(head);
        }
        PushbackInputStream whole = new PushbackInputStream(rest, head.length);
        whole.unread(head);
        return whole;
    }

    /** What to say if a source looks as if it needs {@code --encoding}. */
    public static Optional<Message> noteOnEncoding(Source source) {
        Optional<Position> ambiguous = source.ambiguousCommand();
        return ambiguous.isEmpty() ? Optional.empty()
                : Optional.of(Message.note("this command may be half of a character; "
                        + "if the file is in Shift_JIS, GBK or Big5, name that with --encoding")
                        .at(source, ambiguous.get()));
    }

    /** Compiles a source, or fails with a message about the bracket. */
    public static Program compile(Source source, Dialect dialect) {
        try {
            return Program.compile(source, dialect);
        } catch (SyntaxException e) {
            throw new ExitException(ExitStatus.FAILED, Failures.describe(e, source));
        }
    }
}
