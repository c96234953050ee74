package org.bfork.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/**
 * Turns text into rows of commands and matches the brackets, in one pass and without recursion. It reads the text as
 * pieces of bytes, which a JVM that has just started gets through several times faster than characters.
 */
public final class Parser {
    private static final int MAX_DEPTH = 100_000;
    private static final int PIECE_LENGTH = 1 << 13;
    private static final byte COMMENT = -1;
    private static final byte LAST_ARITHMETIC = code(Command.DECREMENT);
    private static final byte OPEN = code(Command.OPEN);
    private static final byte CLOSE = code(Command.CLOSE);
    private static final byte FORK = code(Command.FORK);

    private final Source source;
    private final Dialect dialect;
    private final String text;
    private final byte[] ordinalOfByte = new byte[256];
    private final long[] rowStarts;
    private final int[] openRows;
    private final int[] openOffsets;
    private byte[] ordinals = {};
    private int[] operands = {};
    private int rows;
    private int size;
    private int loops;
    private int depth;
    private int lettersEnd;
    private boolean lettersAreWord;

    private Parser(Source source, Dialect dialect) {
        this.source = source;
        this.dialect = dialect;
        this.text = source.text();
        int deepest = Math.min(text.length(), MAX_DEPTH);
        // Lenience can add a bracket for each open loop.
        this.rowStarts = RowIndex.startsUpTo((long) text.length() + deepest);
        this.openRows = new int[deepest];
        this.openOffsets = new int[deepest];
        Arrays.fill(ordinalOfByte, COMMENT);
        for (char character = 0; character <= Byte.MAX_VALUE; character++) {
            Command command = Command.of(character, dialect);
            if (command != null) {
                ordinalOfByte[character] = code(command);
            }
        }
    }

    /**
     * Parses a program.
     *
     * @throws SyntaxException at a bracket that is wrong
     */
    public static Commands parse(Source source, Dialect dialect) {
        return new Parser(source, dialect).parseAll();
    }

    private Commands parseAll() {
        int offset = source.start();
        while (offset < text.length()) {
            byte[] piece = pieceAt(offset);
            makeRoom(piece.length, offset);
            offset = parsePiece(piece, offset);
        }
        if (depth > 0 && !dialect.lenientBrackets()) {
            throw error(SyntaxException.Kind.UNCLOSED_BRACKET, openOffsets[depth - 1]);
        }
        makeRoom(depth + 1, text.length());
        while (depth > 0) {
            close();
        }
        append(code(Command.END), 0);
        return new Commands(source, dialect, new RowIndex(rowStarts), ordinals, operands, size - 1, loops);
    }

    /** One byte for each character, which is a comment if the character does not fit. */
    private byte[] pieceAt(int offset) {
        String piece = text.substring(offset, offset + Math.min(PIECE_LENGTH, text.length() - offset));
        byte[] bytes = piece.getBytes(ISO_8859_1);
        if (bytes.length < piece.length()) {
            // A surrogate pair has become one byte.
            bytes = new byte[piece.length()];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) Math.min(piece.charAt(i), Byte.MAX_VALUE);
            }
        }
        return bytes;
    }

    /** Returns the offset at which to go on. */
    private int parsePiece(byte[] piece, int offset) {
        int at = 0;
        while (at < piece.length) {
            byte character = piece[at];
            byte ordinal = ordinalOfByte[character & 0xFF];
            int next = at + 1;
            if (ordinal > LAST_ARITHMETIC) {
                if (!parseSingle(ordinal, offset + at)) {
                    return text.length();
                }
            } else if (ordinal != COMMENT) {
                if (next < piece.length && piece[next] == character) {
                    int equal = Arrays.mismatch(piece, at, piece.length - 1, piece, next, piece.length);
                    next = equal < 0 ? piece.length : next + equal;
                }
                extend(ordinal, next - at);
            }
            at = next;
        }
        return offset + piece.length;
    }

    /** Parses a command that is a row of its own. Returns false if the program ends before it. */
    private boolean parseSingle(byte ordinal, int offset) {
        if (ordinal == OPEN) {
            open(offset);
        } else if (ordinal != CLOSE) {
            append(ordinal, ordinal == FORK && isInWord(offset) ? 1 : 0);
        } else if (depth > 0) {
            close();
        } else if (dialect.lenientBrackets()) {
            return false;
        } else {
            throw error(SyntaxException.Kind.STRAY_BRACKET, offset);
        }
        return true;
    }

    private void extend(byte ordinal, int count) {
        if (rows == 0 || ordinals[rows - 1] != ordinal) {
            RowIndex.markStart(rowStarts, size);
            ordinals[rows++] = ordinal;
        }
        size += count;
        operands[rows - 1] = size;
    }

    private void open(int offset) {
        if (depth == MAX_DEPTH) {
            throw error(SyntaxException.Kind.TOO_DEEP, offset);
        }
        openRows[depth] = rows;
        openOffsets[depth++] = offset;
        // Until it has a partner, a bracket holds its own index.
        append(OPEN, size);
    }

    private void close() {
        int row = openRows[--depth];
        int open = operands[row];
        operands[row] = size;
        append(CLOSE, open);
        loops++;
    }

    private void append(byte ordinal, int operand) {
        RowIndex.markStart(rowStarts, size++);
        ordinals[rows] = ordinal;
        operands[rows++] = operand;
    }

    /** Has room for more rows, and for the text from an offset on if that has as many as the text before it. */
    private void makeRoom(int more, int offset) {
        if (rows + more > ordinals.length) {
            long rest = (long) text.length() - offset;
            long expected = Math.max(rows * rest / (offset + 1L), rows / 2);
            int capacity = (int) (rows + more + Math.min(expected, rest) + 1);
            ordinals = Arrays.copyOf(ordinals, capacity);
            operands = Arrays.copyOf(operands, capacity);
        }
    }

    /** A run of letters is a word unless all are {@code Y}. Each run is looked at once. */
    private boolean isInWord(int offset) {
        if (offset >= lettersEnd) {
            lettersAreWord = offset > 0 && Character.isLetter(text.charAt(offset - 1));
            lettersEnd = offset;
            while (lettersEnd < text.length() && Character.isLetter(text.charAt(lettersEnd))) {
                lettersAreWord |= text.charAt(lettersEnd++) != 'Y';
            }
        }
        return lettersAreWord;
    }

    private SyntaxException error(SyntaxException.Kind kind, int offset) {
        return new SyntaxException(kind, source.position(offset));
    }

    @SuppressWarnings("EnumOrdinal") // A byte per row; Commands.at reads it back.
    private static byte code(Command command) {
        return (byte) command.ordinal();
    }
}
