package org.bfork.cli.lsp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.cli.editor.LineTable;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** A file's brackets and loops, in the protocol's terms. */
final class Structure {
    /** Ten times what VS Code takes. */
    private static final int MAX_FOLDS = 50_000;

    private Structure() {
    }

    /** The bracket after the cursor or else before it, and then its partner. None if there is no such pair. */
    static List<Range> bracketsAt(Document document, Position cursor) {
        int after = document.text.offset(cursor);
        return IntStream.of(after, after - 1).boxed()
                .flatMap(offset -> document.outline().partner(offset).stream().boxed()
                        .flatMap(partner -> Stream.of(offset, partner)))
                .limit(2).map(offset -> document.text.range(offset, offset + 1)).toList();
    }

    /** A loop's last line stays in view, since other code may follow its {@code ]}. A line starts one fold at most. */
    static List<FoldingRange> folds(Document document) {
        LineTable lines = document.text.lines();
        BitSet taken = new BitSet();
        List<FoldingRange> folds = new ArrayList<>();
        document.outline().loops().takeWhile(_ -> folds.size() < MAX_FOLDS).forEach(loop -> {
            int first = lines.line(loop.start());
            int last = lines.line(loop.end()) - 1;
            if (last > first && !taken.get(first)) {
                taken.set(first);
                folds.add(new FoldingRange(first, last));
            }
        });
        return folds;
    }
}
