package org.bfork.inspect.outline;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.inspect.Listing;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.syntax.UnmatchedBrackets;
import org.jspecify.annotations.Nullable;

/**
 * What an editor asks about a source as it is being typed: its loops, its rows, and where the pointer is. A bracket
 * without a partner counts as a comment. Places are offsets in the text. It is for one thread at a time.
 */
public final class Outline {
    /** The characters from {@code start} up to {@code end}. That of a loop holds its brackets. */
    public record Span(int start, int end) { }

    /** Equal moves or additions, with nothing but white space between them. */
    public record Row(Span span, char command, int count) { }

    private final Commands commands;
    private final int firstUnmatched;
    /** What follows may look like code, after a stray bracket under lenience. */
    private final int endOfCode;
    private @Nullable PointerAnalysis pointers;

    /** The outline is empty if loops nest too deep. */
    public Outline(Source source, Dialect dialect) {
        UnmatchedBrackets unmatched = UnmatchedBrackets.of(source, dialect);
        this.commands = parseOrEmpty(unmatched.blanked(), dialect);
        this.firstUnmatched = unmatched.first().orElse(Integer.MAX_VALUE);
        this.endOfCode = commands.size() == 0 ? 0
                : Math.min(commands.offset(commands.size() - 1) + 1, source.text().length());
    }

    /** Every loop, in the order of their starts. */
    public Stream<Span> loops() {
        return IntStream.iterate(0, pc -> pc < commands.size(), commands::nextRow)
                .filter(pc -> commands.at(pc) == Command.OPEN).mapToObj(this::loopAt);
    }

    /** The bracket that matches the one here; empty if there is no such pair. */
    public OptionalInt partner(int offset) {
        int pc = commands.firstFrom(offset);
        boolean isBracket = commands.at(pc) == Command.OPEN || commands.at(pc) == Command.CLOSE;
        return isBracket && commands.offset(pc) == offset && isInText(pc) && isInText(commands.partner(pc))
                ? OptionalInt.of(commands.offset(commands.partner(pc))) : OptionalInt.empty();
    }

    /** The innermost loop that holds the command here; empty if there is no command here. */
    public Optional<Span> loopAround(int offset) {
        int pc = commands.firstFrom(offset);
        if (commands.offset(pc) != offset || !isInText(pc)) {
            return Optional.empty();
        }
        return commands.at(pc) == Command.OPEN
                ? Optional.of(loopAt(pc)) : commands.loopsAround(pc).stream().findFirst().map(this::loopAt);
    }

    /** As {@link Listing#ofLoop}, for one of the {@link #loops()}. */
    public Optional<List<String>> effectOf(Span loop) {
        return Listing.ofLoop(commands.source().text().substring(loop.start(), loop.end()), commands.dialect());
    }

    /** The row of the move or addition here. */
    public Optional<Row> rowAt(int offset) {
        int pc = commands.firstFrom(offset);
        if (commands.offset(pc) != offset || !commands.at(pc).isArithmetic()) {
            return Optional.empty();
        }
        String text = commands.source().text();
        int start = endOfRow(text, offset, -1);
        int last = endOfRow(text, offset, 1);
        return Optional.of(new Row(new Span(start, last + 1), text.charAt(offset),
                commands.firstFrom(last) - commands.firstFrom(start) + 1));
    }

    /** Where the pointer is at the end of a line; empty if that is not certain, or the line has no command. */
    public Optional<Pointer> pointerAfter(Span line) {
        if (line.end() > firstUnmatched || !hasCommand(line)) {
            return Optional.empty();
        }
        if (pointers == null) {
            pointers = new PointerAnalysis(commands, lastCommandsOfLines());
        }
        return pointers.after(commands.firstFrom(line.end()) - 1);
    }

    /** Asked first, since a search for a command from within a long comment takes time in proportion to that. */
    private boolean hasCommand(Span line) {
        String text = commands.source().text();
        return IntStream.range(Math.max(line.start(), commands.source().start()), Math.min(line.end(), endOfCode))
                .anyMatch(offset -> Command.of(text.charAt(offset), commands.dialect()) != null);
    }

    private BitSet lastCommandsOfLines() {
        BitSet found = new BitSet();
        String text = commands.source().text();
        int last = -1;
        for (int offset = commands.source().start(); offset < endOfCode; offset++) {
            char character = text.charAt(offset);
            if (Command.of(character, commands.dialect()) != null) {
                last++;
            }
            if (last >= 0 && (character == '\n' || character == '\r' || offset == endOfCode - 1)) {
                found.set(last);
            }
        }
        return found;
    }

    private int endOfRow(String text, int from, int direction) {
        int end = from;
        for (int at = from; at >= commands.source().start() && at < text.length(); at += direction) {
            if (text.charAt(at) == text.charAt(from)) {
                end = at;
            } else if (!Character.isWhitespace(text.charAt(at))) {
                break;
            }
        }
        return end;
    }

    private Span loopAt(int open) {
        int close = commands.partner(open);
        return new Span(commands.offset(open), commands.offset(close) + (isInText(close) ? 1 : 0));
    }

    /** The end is not, and neither is a bracket that lenience has added. */
    private boolean isInText(int pc) {
        return commands.offset(pc) < commands.source().text().length();
    }

    private static Commands parseOrEmpty(Source source, Dialect dialect) {
        try {
            return Parser.parse(source, dialect);
        } catch (SyntaxException _) {
            return Parser.parse(Source.of(source.name(), ""), dialect);
        }
    }
}
