package org.bfork.cli.options;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Note;
import org.bfork.model.TapeEdge;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The options that choose the rules of the language. */
public final class DialectOptions {
    private static final Option<Dialect> DIALECT = Option.of(Heading.RULES,
            ValueType.choice("NAME",
                    List.of("brainfork", "brainfuck", "brainfork-interpreter", "bfi", "sbfi", "vtashkov-bf"),
                    List.of(Dialect.BRAINFORK, Dialect.BRAINFUCK, Dialect.BRAINFORK_INTERPRETER, Dialect.BFI,
                            Dialect.SBFI, Dialect.VTASHKOV_BF)),
            "A set of rules, which other options override: brainfork (default), brainfuck, brainfork-interpreter, "
                    + "bfi, sbfi or vtashkov-bf.", "-d", "--dialect");
    private static final Option<Boolean> LEGACY = Option.flag(Heading.RULES,
            "Y is a comment, as in Brainfuck, and never forks.", "-l", "--legacy");
    private static final Option<Boolean> BYTE_ROLLOVER = Option.flag(Heading.RULES,
            "Cells wrap round: 255 + 1 is 0, and 0 - 1 is 255.", "-b", "--byte-rollover");
    private static final Option<Boolean> POINTER_ROLLOVER = Option.flag(Heading.RULES,
            "The pointer wraps round at the ends of the tape.", "-p", "--pointer-rollover");
    private static final Option<Boolean> ROLLOVER = Option.flag(Heading.RULES,
            "Both -b and -p.", "-r", "--rollover");
    private static final Option<CellOverflow> CELL_OVERFLOW = Option.of(Heading.RULES,
            ValueType.choice("RULE", CellOverflow.values()),
            "For + at the top value and - at 0: saturate (no change; default), wrap (as -b) or error.",
            "--cell-overflow");
    private static final Option<TapeEdge> TAPE_EDGE = Option.of(Heading.RULES,
            ValueType.choice("RULE", TapeEdge.values()),
            "For a move off the tape: clamp (stay put; default), wrap (as -p), error or grow.", "--tape-edge");
    private static final Option<Integer> CELL_BITS = Option.of(Heading.RULES,
            ValueType.choice("BITS", List.of("8", "16", "32", "64"), List.of(8, 16, 32, 64)),
            "The width of a cell: 8 (default), 16, 32 or 64.", "--cell-bits");
    private static final Option<Long> MEMORY_SIZE = Option.of(Heading.RULES, Quantities.count(1),
            "The number of cells on a tape (default: 30000).", "-m", "--memory-size");
    private static final Option<OptionalLong> EOF = Option.of(Heading.RULES,
            new ValueType<>("VALUE", "unchanged or a whole number, such as 0 or -1", List.of("unchanged", "0", "-1"),
                    DialectOptions::eof),
            "What , leaves in the cell at the end of input: unchanged (default), or a number such as 0.", "--eof");
    private static final Option<Boolean> LENIENT_BRACKETS = Option.flag(Heading.RULES,
            "Allow unmatched brackets: a missing ] is added at the end, and an extra ] ends the program text.",
            "--lenient-brackets");
    private static final Option<Boolean> FINAL_NEWLINE = Option.flag(Heading.RULES,
            "Each thread writes a newline as it ends.", "--final-newline");

    private DialectOptions() {
    }

    public static void addTo(CommandSpec model) {
        for (Option<?> option : List.of(LEGACY, BYTE_ROLLOVER, POINTER_ROLLOVER, ROLLOVER, DIALECT, CELL_OVERFLOW,
                TAPE_EDGE, CELL_BITS, MEMORY_SIZE, EOF, LENIENT_BRACKETS, FINAL_NEWLINE)) {
            option.addTo(model);
        }
        FormatOptions.addTo(model);
    }

    /** The preset, with what the other options change. */
    public static Dialect dialect(ParseResult arguments) {
        Dialect preset = DIALECT.in(arguments).orElse(Dialect.BRAINFORK);
        return preset.withForks(preset.forks() && !LEGACY.isIn(arguments))
                .withCellOverflow(rule(CELL_OVERFLOW, BYTE_ROLLOVER, CellOverflow.WRAP, arguments)
                        .orElse(preset.cellOverflow()))
                .withTapeEdge(rule(TAPE_EDGE, POINTER_ROLLOVER, TapeEdge.WRAP, arguments).orElse(preset.tapeEdge()))
                .withCellBits(CELL_BITS.in(arguments).orElse(preset.cellBits()))
                .withTapeSize(MEMORY_SIZE.in(arguments).orElse(preset.tapeSize()))
                .withEof(EOF.in(arguments).orElse(preset.eof()))
                .withLenientBrackets(preset.lenientBrackets() || LENIENT_BRACKETS.isIn(arguments))
                .withFinalNewline(preset.finalNewline() || FINAL_NEWLINE.isIn(arguments))
                .withInputFormat(FormatOptions.input(arguments)).withOutputFormat(FormatOptions.output(arguments));
    }

    /** Whether the user chose the rule that a note is about. */
    public static boolean isChosen(Note.Kind kind, ParseResult arguments) {
        Optional<Dialect> preset = DIALECT.in(arguments);
        // Published programs disagree on the end of input, so to say "brainfuck" is to choose no rule for that.
        boolean isOpen = kind == Note.Kind.READ_PAST_END && preset.equals(Optional.of(Dialect.BRAINFUCK));
        return (preset.isPresent() && !isOpen) || switch (kind) {
            case CELL_SATURATED ->
                    CELL_OVERFLOW.isIn(arguments) || BYTE_ROLLOVER.isIn(arguments) || ROLLOVER.isIn(arguments);
            case POINTER_CLAMPED ->
                    TAPE_EDGE.isIn(arguments) || POINTER_ROLLOVER.isIn(arguments) || ROLLOVER.isIn(arguments);
            case FORK_IN_WORD -> LEGACY.isIn(arguments);
            case READ_PAST_END -> EOF.isIn(arguments);
        };
    }

    /** A rollover flag is the same as its long form, so of the two the last counts. */
    private static <T> Optional<T> rule(Option<T> option, Option<Boolean> flag, T wrap, ParseResult arguments) {
        int lastFlag = Math.max(flag.lastIndexIn(arguments), ROLLOVER.lastIndexIn(arguments));
        return lastFlag > option.lastIndexIn(arguments) ? Optional.of(wrap) : option.in(arguments);
    }

    private static OptionalLong eof(String word) {
        return word.equalsIgnoreCase("unchanged")
                ? OptionalLong.empty() : OptionalLong.of(new BigInteger(word).longValue());
    }
}
