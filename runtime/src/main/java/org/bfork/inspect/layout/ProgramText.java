package org.bfork.inspect.layout;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.bfork.model.Dialect;
import org.bfork.syntax.Command;

/**
 * Tells the code in a text from its comments.
 *
 * <p>A <i>comment loop</i> counts as a comment, commands and all. It is a loop that is never entered, because it is the
 * first thing in the program or follows another loop, and that holds words: {@code [ Prints 1, 2 and 3. ]}
 */
final class ProgramText {
    static final int TAB_WIDTH = 8;

    private final String text;
    private final int start;
    private final boolean[] commands = new boolean[Byte.MAX_VALUE];
    private final BitSet commentLoops = new BitSet();
    private int strayBracket = -1;

    /** A loop that is never entered, and the numbers of letters and commands before it. */
    private record DeadLoop(int offset, int depth, boolean isLeading, int letters, int commands) { }

    private record Span(int from, int to) { }

    ProgramText(String text, int start, Dialect dialect) {
        this.text = text;
        this.start = start;
        for (char character = 0; character < commands.length; character++) {
            commands[character] = Command.of(character, dialect) != null;
        }
        findCommentLoops().forEach(loop -> commentLoops.set(loop.from(), loop.to()));
    }

    /** The outermost ones, up to a stray bracket if there is one. */
    private Deque<Span> findCommentLoops() {
        Deque<Span> found = new ArrayDeque<>();
        Deque<DeadLoop> open = new ArrayDeque<>();
        boolean isLeading = true;
        char previous = ']';
        int depth = 0;
        int letters = 0;
        int count = 0;
        for (int at = start; at < text.length(); at++) {
            char character = text.charAt(at);
            if (!isCommand(at)) {
                letters += Character.isLetterOrDigit(character) ? 1 : 0;
                continue;
            }
            if (character == '[') {
                if (previous == ']') {
                    open.push(new DeadLoop(at, depth, isLeading && depth == 0, letters, count));
                }
                depth++;
            } else if (character == ']') {
                if (--depth < 0) {
                    strayBracket = at;
                    break;
                }
                if (!open.isEmpty() && open.getFirst().depth() == depth) {
                    DeadLoop loop = open.pop();
                    // Generated code has dead loops too, so one in mid-program must be mostly words.
                    if (letters - loop.letters() > (loop.isLeading() ? 0 : count - loop.commands())) {
                        while (!found.isEmpty() && found.getFirst().from() > loop.offset()) {
                            found.pop();
                        }
                        found.push(new Span(loop.offset(), at + 1));
                    }
                }
            } else if (depth == 0) {
                isLeading = false;
            }
            previous = character;
            count++;
        }
        return found;
    }

    String text() {
        return text;
    }

    int start() {
        return start;
    }

    /** The end of the text, or the place after a stray {@code ]}, which ends it under lenient brackets. */
    int end() {
        return hasStrayBracket() ? strayBracket + 1 : text.length();
    }

    boolean hasStrayBracket() {
        return strayBracket >= 0;
    }

    char charAt(int offset) {
        return text.charAt(offset);
    }

    boolean isCommand(int offset) {
        char character = text.charAt(offset);
        return character < commands.length && commands[character] && offset != strayBracket;
    }

    boolean isInCommentLoop(int offset) {
        return commentLoops.get(offset);
    }

    /** Whether this is a command outside the comment loops. */
    boolean isCode(int offset) {
        return isCommand(offset) && !commentLoops.get(offset);
    }

    /** Whether this is code that a sentence would not have, as it has stops, commas, hyphens and the letter Y. */
    boolean isPlainlyCode(int offset) {
        return isCode(offset) && "[]<>+".indexOf(text.charAt(offset)) >= 0;
    }

    /** What the code here adds to the depth of loops. */
    int depthChange(int offset) {
        char character = text.charAt(offset);
        return (character != '[' && character != ']') || !isCode(offset) ? 0 : character == '[' ? 1 : -1;
    }

    /** Other white space may be half of a character, in a file that was read in the wrong character set. */
    boolean isBlank(int offset) {
        return text.charAt(offset) == ' ' || text.charAt(offset) == '\t';
    }

    /** The column that is reached by writing a part of a line from some column on. Columns count from 0. */
    int columnAfter(int column, int from, int to) {
        int reached = column;
        for (int at = from; at < to; at++) {
            reached += text.charAt(at) == '\t' ? TAB_WIDTH - reached % TAB_WIDTH : 1;
        }
        return reached;
    }

    /** The line end that starts here, or nothing. */
    String lineEndAt(int offset) {
        return switch (offset < text.length() ? text.charAt(offset) : ' ') {
            case '\n' -> "\n";
            case '\r' -> text.startsWith("\n", offset + 1) ? "\r\n" : "\r";
            default -> "";
        };
    }

    /** LF if the text has no line end. */
    String firstLineEnd() {
        for (int at = start; at < text.length(); at++) {
            if (!lineEndAt(at).isEmpty()) {
                return lineEndAt(at);
            }
        }
        return "\n";
    }
}
