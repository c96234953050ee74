package org.bfork.inspect.lint;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.syntax.UnmatchedBrackets;

/** Finds faults in a program without input or output, in time that is linear in the text. */
public final class Linter {
    private final Source source;
    /** Offsets into the text, as bits, since every character may be at fault. */
    private final Map<Finding.Kind, BitSet> found = new EnumMap<>(Finding.Kind.class);

    private Linter(Source source) {
        this.source = source;
    }

    /** Hands over the findings in the order of the text. */
    public static void check(Source source, Dialect dialect, Consumer<Finding> listener) {
        check(source, dialect, Integer.MAX_VALUE, listener);
    }

    /**
     * Likewise for the first so many of each kind.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public static void check(Source source, Dialect dialect, int mostOfAKind, Consumer<Finding> listener) {
        Linter linter = new Linter(source);
        UnmatchedBrackets unmatched = UnmatchedBrackets.of(source, dialect);
        linter.found.put(Finding.Kind.STRAY_BRACKET, unmatched.stray());
        linter.found.put(Finding.Kind.UNCLOSED_BRACKET, unmatched.unclosed());
        try {
            Commands commands = Parser.parse(unmatched.blanked(), dialect);
            ObjIntConsumer<Finding.Kind> atCommand = (kind, pc) -> linter.offsets(kind).set(commands.offset(pc));
            Loops loops = new Loops(commands);
            new Warnings(commands, loops).forEach(atCommand);
            new ForkTrial(commands, loops).forEach(atCommand);
        } catch (SyntaxException e) {
            linter.offsets(Finding.Kind.TOO_DEEP).set(e.position().offset());
        }
        linter.found.values().forEach(offsets -> offsets.stream().skip(mostOfAKind).findFirst()
                .ifPresent(first -> offsets.clear(first, offsets.length())));
        linter.report(listener);
    }

    private void report(Consumer<Finding> listener) {
        BitSet all = new BitSet();
        found.values().forEach(all::or);
        all.stream().forEach(offset -> found.forEach((kind, offsets) -> {
            if (offsets.get(offset)) {
                listener.accept(new Finding(kind, source.position(offset)));
            }
        }));
    }

    private BitSet offsets(Finding.Kind kind) {
        return found.computeIfAbsent(kind, _ -> new BitSet());
    }
}
