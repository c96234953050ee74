package org.bfork.model;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rules of the language: an immutable value. Start from a preset and change it with the {@code with} methods. */
@SuppressWarnings("exports") // Users must be able to compile without JSpecify.
public final class Dialect {
    /** The default: {@code Y} forks, 30,000 cells of 8 bits saturate, the pointer clamps. */
    public static final Dialect BRAINFORK = new Dialect(new Rules());
    /** What most published Brainfuck programs expect: cells wrap and the tape grows. */
    public static final Dialect BRAINFUCK =
            BRAINFORK.withForks(false).withCellOverflow(CellOverflow.WRAP).withTapeEdge(TapeEdge.GROW);
    /** The rules of theTardigrade/brainforkInterpreter. */
    public static final Dialect BRAINFORK_INTERPRETER = BRAINFORK.withEof(OptionalLong.of(-1)).withFinalNewline(true);
    /** The rules of bacomatic/bfi. */
    public static final Dialect BFI = BRAINFUCK.withTapeEdge(TapeEdge.WRAP).withEof(OptionalLong.of(0));
    /** The rules of rinoldm/sbfi, with an error where it is undefined. */
    public static final Dialect SBFI = BRAINFUCK.withTapeEdge(TapeEdge.ERROR);
    /** The rules of vtashkov/bf. */
    public static final Dialect VTASHKOV_BF = BRAINFUCK.withTapeEdge(TapeEdge.WRAP).withLenientBrackets(true);

    private final Rules rules;

    private Dialect(Rules rules) {
        this.rules = rules;
    }

    /** {@return whether {@code Y} forks; if not, it is a comment} */
    public boolean forks() {
        return rules.forks;
    }

    /** {@return the width of the unsigned cells: 8, 16, 32 or 64} */
    public int cellBits() {
        return rules.cellBits;
    }

    /** {@return the rule at the ends of a cell's range} */
    public CellOverflow cellOverflow() {
        return rules.cellOverflow;
    }

    /** {@return the number of cells on a tape; a tape that grows has no such bound} */
    public long tapeSize() {
        return rules.tapeSize;
    }

    /** {@return the rule at the ends of the tape} */
    public TapeEdge tapeEdge() {
        return rules.tapeEdge;
    }

    /** {@return what {@code ,} stores at the end of input, modulo the cell size; empty leaves the cell unchanged} */
    public OptionalLong eof() {
        return rules.eof;
    }

    /** {@return whether an unclosed {@code [} closes at the end, and a stray {@code ]} ends the program text} */
    public boolean lenientBrackets() {
        return rules.lenientBrackets;
    }

    /** {@return whether each thread writes a newline as it ends} */
    public boolean finalNewline() {
        return rules.finalNewline;
    }

    /** {@return whether {@code #} reports a {@link Dump}; if not, it is a comment} */
    public boolean dumps() {
        return rules.dumps;
    }

    /** {@return what one {@code ,} reads} */
    public Format inputFormat() {
        return rules.inputFormat;
    }

    /** {@return what one {@code .} writes} */
    public Format outputFormat() {
        return rules.outputFormat;
    }

    /** {@return a copy with another {@link #forks()}} */
    public Dialect withForks(boolean forks) {
        Rules changed = rules.copy();
        changed.forks = forks;
        return new Dialect(changed);
    }

    /**
     * {@return a copy with another {@link #cellBits()}}
     *
     * @throws IllegalArgumentException unless the width is 8, 16, 32 or 64
     */
    public Dialect withCellBits(int bits) {
        if (bits != 8 && bits != 16 && bits != 32 && bits != 64) {
            throw new IllegalArgumentException("cells have 8, 16, 32 or 64 bits, not " + bits);
        }
        Rules changed = rules.copy();
        changed.cellBits = bits;
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #cellOverflow()}} */
    public Dialect withCellOverflow(CellOverflow overflow) {
        Rules changed = rules.copy();
        changed.cellOverflow = Objects.requireNonNull(overflow);
        return new Dialect(changed);
    }

    /**
     * {@return a copy with another {@link #tapeSize()}}
     *
     * @throws IllegalArgumentException if the size is below 1
     */
    public Dialect withTapeSize(long cells) {
        if (cells < 1) {
            throw new IllegalArgumentException("a tape has 1 or more cells, not " + cells);
        }
        Rules changed = rules.copy();
        changed.tapeSize = cells;
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #tapeEdge()}} */
    public Dialect withTapeEdge(TapeEdge edge) {
        Rules changed = rules.copy();
        changed.tapeEdge = Objects.requireNonNull(edge);
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #eof()}} */
    public Dialect withEof(OptionalLong value) {
        Rules changed = rules.copy();
        changed.eof = Objects.requireNonNull(value);
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #lenientBrackets()}} */
    public Dialect withLenientBrackets(boolean lenient) {
        Rules changed = rules.copy();
        changed.lenientBrackets = lenient;
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #finalNewline()}} */
    public Dialect withFinalNewline(boolean newline) {
        Rules changed = rules.copy();
        changed.finalNewline = newline;
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #dumps()}} */
    public Dialect withDumps(boolean dumps) {
        Rules changed = rules.copy();
        changed.dumps = dumps;
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #inputFormat()}} */
    public Dialect withInputFormat(Format format) {
        Rules changed = rules.copy();
        changed.inputFormat = Objects.requireNonNull(format);
        return new Dialect(changed);
    }

    /** {@return a copy with another {@link #outputFormat()}} */
    public Dialect withOutputFormat(Format format) {
        Rules changed = rules.copy();
        changed.outputFormat = Objects.requireNonNull(format);
        return new Dialect(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Dialect dialect && rules.values().equals(dialect.rules.values());
    }

    @Override
    public int hashCode() {
        return rules.values().hashCode();
    }

    @Override
    public String toString() {
        return "Dialect" + new TreeMap<>(rules.values());
    }

    /** Changed only before a dialect holds it, so the final field publishes it safely. */
    private static final class Rules {
        boolean forks = true;
        int cellBits = 8;
        CellOverflow cellOverflow = CellOverflow.SATURATE;
        long tapeSize = 30_000;
        TapeEdge tapeEdge = TapeEdge.CLAMP;
        OptionalLong eof = OptionalLong.empty();
        boolean lenientBrackets;
        boolean finalNewline;
        boolean dumps;
        Format inputFormat = Format.BYTES;
        Format outputFormat = Format.BYTES;

        Rules copy() {
            Rules copy = new Rules();
            copy.forks = forks;
            copy.cellBits = cellBits;
            copy.cellOverflow = cellOverflow;
            copy.tapeSize = tapeSize;
            copy.tapeEdge = tapeEdge;
            copy.eof = eof;
            copy.lenientBrackets = lenientBrackets;
            copy.finalNewline = finalNewline;
            copy.dumps = dumps;
            copy.inputFormat = inputFormat;
            copy.outputFormat = outputFormat;
            return copy;
        }

        Map<String, Object> values() {
            return Map.ofEntries(entry("forks", forks), entry("cellBits", cellBits),
                    entry("cellOverflow", cellOverflow), entry("tapeSize", tapeSize), entry("tapeEdge", tapeEdge),
                    entry("eof", eof), entry("lenientBrackets", lenientBrackets), entry("finalNewline", finalNewline),
                    entry("dumps", dumps), entry("inputFormat", inputFormat), entry("outputFormat", outputFormat));
        }
    }
}
