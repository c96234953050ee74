package org.bfork.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bfork.engine.c.Compiler;
import org.bfork.engine.c.StringLiteral;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/**
 * A program as one file of C: its settings, the runtime, its optimised code, and its commands for the runtime's
 * interpreter. It behaves as the ordered schedule does. The same source and settings always give the same text.
 */
public final class TranslationUnit {
    private static final Pattern INCLUDE = Pattern.compile("#include \"(.*)\"");
    /** Standard C promises strings of 4,095 characters, and a message is added to the name. */
    private static final int LONGEST_NAME = 900;

    private final Commands commands;
    private final Settings settings;
    private final Sizes sizes;

    /**
     * What a compiled program does besides following its dialect.
     *
     * @param name what its errors call the source, which has to be safe for a terminal
     * @param limits of which it keeps those on threads and memory
     * @param translatesCrlf whether it reads CR LF as LF, and drops a byte-order mark
     */
    public record Settings(String name, Limits limits, boolean translatesCrlf) { }

    /** How many rows are optimised together, and how many lines a function may have. */
    record Sizes(int pieceRows, int functionLines) {
        static final Sizes USUAL = new Sizes(1 << 18, 400);
    }

    /**
     * Parses the source. A {@code #} is a comment.
     *
     * @throws org.bfork.model.SyntaxException if its brackets do not match
     */
    public TranslationUnit(Source source, Dialect dialect, Settings settings) {
        this(source, dialect, settings, Sizes.USUAL);
    }

    TranslationUnit(Source source, Dialect dialect, Settings settings, Sizes sizes) {
        this.sizes = sizes;
        this.commands = Parser.parse(source, dialect.withDumps(false));
        this.settings = settings;
    }

    /** Hands on the text, which is ASCII, a line at a time. */
    public void write(Consumer<String> out) {
        out.accept("/* Made by bfork compile. The program's own code starts at part_0, after the runtime. */");
        include("runtime.c", out);
        out.accept("");
        out.accept("/* The program. Comments such as 3:14 give a line and a column of its source. */");
        Compiler compiler = new Compiler(commands, sizes.functionLines(), out);
        for (WholeProgram program = new WholeProgram(commands, sizes.pieceRows()); program.hasNextPiece(); ) {
            compiler.compile(program.nextPiece());
        }
        compiler.finish();
        out.accept("");
        SourceTable.write(commands, out);
    }

    private void include(String file, Consumer<String> out) {
        for (String line : file.equals("settings.h") ? definitions() : read(file)) {
            Matcher inclusion = INCLUDE.matcher(line);
            if (inclusion.matches()) {
                include(inclusion.group(1), out);
            } else {
                out.accept(line);
            }
        }
    }

    private List<String> definitions() {
        Dialect dialect = commands.dialect();
        return Stream.of("SOURCE_NAME " + name(settings),
                "CELL_BITS " + dialect.cellBits(),
                "CELL_OVERFLOW " + constant(dialect.cellOverflow()),
                "TAPE_EDGE " + constant(dialect.tapeEdge()),
                "TAPE_SIZE " + dialect.tapeSize() + "u",
                "EOF_STORES " + (dialect.eof().isPresent() ? 1 : 0),
                "EOF_VALUE " + Long.toUnsignedString(dialect.eof().orElse(0) & CellWidth.of(dialect).top()) + "u",
                "FINAL_NEWLINE " + (dialect.finalNewline() ? 1 : 0),
                "INPUT_FORMAT " + dialect.inputFormat(),
                "OUTPUT_FORMAT " + dialect.outputFormat(),
                "INPUT_CRLF " + (settings.translatesCrlf() ? 1 : 0),
                "MAX_THREADS " + settings.limits().maxThreads() + "u",
                "MAX_MEMORY " + settings.limits().maxMemory() + "u").map(text -> "#define " + text).toList();
    }

    /** Windows has a macro named {@code ERROR}. */
    private static String constant(Enum<?> rule) {
        return rule.name().replace("ERROR", "FAIL");
    }

    private static String name(Settings settings) {
        byte[] bytes = settings.name().getBytes(UTF_8);
        return StringLiteral.of(Arrays.copyOfRange(bytes, Math.max(0, bytes.length - LONGEST_NAME), bytes.length));
    }

    private static List<String> read(String file) {
        try (InputStream in = Objects.requireNonNull(TranslationUnit.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
