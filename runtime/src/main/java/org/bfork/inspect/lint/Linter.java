package org.bfork.inspect.lint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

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
        Linter linter = new Linter(source);
        try {
            Source balanced = dialect.lenientBrackets() ? source : linter.withoutUnmatchedBrackets();
            Commands commands = Parser.parse(balanced, dialect);
            ObjIntConsumer<Finding.Kind> atCommand = (kind, pc) -> linter.offsets(kind).set(commands.offset(pc));
            Loops loops = new Loops(commands);
            new Warnings(commands, loops).forEach(atCommand);
            new ForkTrial(commands, loops).forEach(atCommand);
        } catch (SyntaxException e) {
            linter.offsets(Finding.Kind.TOO_DEEP).set(e.position().offset());
        }
        linter.report(listener);
    }

    /** The parser stops at the first such bracket. This finds all, and blanks them so that the rest can be parsed. */
    private Source withoutUnmatchedBrackets() {
        char[] text = source.text().toCharArray();
        Arrays.fill(text, 0, source.start(), ' ');
        int depth = 0;
        for (int offset = 0; offset < text.length; offset++) {
            depth = match(text, offset, '[', ']', depth, Finding.Kind.STRAY_BRACKET);
        }
        depth = 0;
        for (int offset = text.length - 1; offset >= 0; offset--) {
            depth = match(text, offset, ']', '[', depth, Finding.Kind.UNCLOSED_BRACKET);
        }
        return Source.of(source.name(), new String(text));
    }

    /** Returns the depth after one character. */
    private int match(char[] text, int offset, char inwards, char outwards, int depth, Finding.Kind unmatched) {
        if (text[offset] != outwards) {
            return text[offset] == inwards ? depth + 1 : depth;
        }
        if (depth == 0) {
            offsets(unmatched).set(offset);
            text[offset] = ' ';
        }
        return Math.max(0, depth - 1);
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
