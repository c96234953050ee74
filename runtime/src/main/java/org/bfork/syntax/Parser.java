package org.bfork.syntax;

import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/** Turns text into commands and matches the brackets, in one pass and without recursion. */
public final class Parser {
    private static final int MAX_DEPTH = 100_000;
    private static final byte COMMENT = -1;

    private final Source source;
    private final Dialect dialect;
    private final String text;
    private final byte[] ordinalOfCharacter = new byte[128];
    private final byte[] ordinals;
    private final int[] operands;
    private final int[] openIndexes;
    private final int[] openOffsets;
    private int size;
    private int depth;
    private int lettersEnd;
    private boolean lettersAreWord;

    private Parser(Source source, Dialect dialect) {
        this.source = source;
        this.dialect = dialect;
        this.text = source.text();
        int deepest = Math.min(text.length(), MAX_DEPTH);
        // Lenience can add a bracket for each open loop, and the end takes a place too.
        this.ordinals = new byte[text.length() + deepest + 1];
        this.operands = new int[ordinals.length];
        this.openIndexes = new int[deepest];
        this.openOffsets = new int[deepest];
        for (char character = 0; character < ordinalOfCharacter.length; character++) {
            Command command = Command.of(character, dialect);
            ordinalOfCharacter[character] = command == null ? COMMENT : code(command);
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
            offset = parseAt(offset);
        }
        if (depth > 0 && !dialect.lenientBrackets()) {
            throw error(SyntaxException.Kind.UNCLOSED_BRACKET, openOffsets[depth - 1]);
        }
        while (depth > 0) {
            close();
        }
        ordinals[size] = code(Command.END);
        return new Commands(source, dialect, ordinals, operands, size);
    }

    /** Parses a character, or a run of equal ones, and returns the offset at which to go on. */
    private int parseAt(int offset) {
        char character = text.charAt(offset);
        if (character >= ordinalOfCharacter.length || ordinalOfCharacter[character] == COMMENT) {
            return offset + 1;
        }
        if (character == '[') {
            open(offset);
        } else if (character == ']' && depth > 0) {
            close();
        } else if (character == ']') {
            if (!dialect.lenientBrackets()) {
                throw error(SyntaxException.Kind.STRAY_BRACKET, offset);
            }
            return text.length();
        } else if (character == 'Y') {
            append(code(Command.FORK), isInWord(offset) ? 1 : 0);
        } else {
            return appendRun(character, offset);
        }
        return offset + 1;
    }

    private int appendRun(char character, int start) {
        int end = start + 1;
        while (end < text.length() && text.charAt(end) == character) {
            end++;
        }
        byte ordinal = ordinalOfCharacter[character];
        for (int left = end - start; left > 0; left--) {
            append(ordinal, left);
        }
        return end;
    }

    private void open(int offset) {
        if (depth == MAX_DEPTH) {
            throw error(SyntaxException.Kind.TOO_DEEP, offset);
        }
        openIndexes[depth] = size;
        openOffsets[depth++] = offset;
        append(code(Command.OPEN), 0);
    }

    private void close() {
        int open = openIndexes[--depth];
        operands[open] = size;
        append(code(Command.CLOSE), open);
    }

    private void append(byte ordinal, int operand) {
        ordinals[size] = ordinal;
        operands[size++] = operand;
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

    @SuppressWarnings("EnumOrdinal") // A byte per command; Commands.at reads it back.
    private static byte code(Command command) {
        return (byte) command.ordinal();
    }
}
