package org.bfork.cli.debug.web;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.ForkTree;
import org.bfork.inspect.debug.TapeView;
import org.bfork.inspect.debug.ThreadView;

/**
 * The live threads, as far as the page shows them. Its size depends on the viewport, however many there are.
 *
 * @param listed how many rows the fork tree has
 * @param rows those from {@code firstRow} on that are in view
 * @param places where threads are in the text
 */
record Threads(long alive, long started, long followed, int followedOffset, int followedRow, int listed, int firstRow,
        List<Row> rows, List<Place> places) {
    private static final int MAX_LISTED = 50_000;
    private static final int MAX_PLACES = 2_000;
    private static final int MAX_THREADS_AT_A_PLACE = 4;
    private static final int MAX_DEPTH = 12;
    /** Cells that a strip has in common with the next, so that the pointer never stands at its very end. */
    private static final int OVERLAP = 4;

    /** @param lines for each level down to the thread's own, whether a line goes on below this row */
    record Row(long number, long parent, List<Boolean> lines, boolean hasChild, int offset, long pointer,
            long firstCell, List<String> cells) { }

    record Place(int offset, List<Long> threads) { }

    static Threads of(Debugger debugger, Viewport viewport) {
        ThreadView followed = debugger.selected();
        List<ThreadView> listed = new ArrayList<>(debugger.threads().limit(MAX_LISTED).toList());
        if (listed.isEmpty() || followed.number() > listed.getLast().number()) {
            listed.add(followed);
        }
        List<ForkTree.Branch> tree = ForkTree.of(listed);
        int firstRow = Math.max(0, Math.min(viewport.firstRow(), tree.size() - viewport.rows()));
        List<Row> rows = new ArrayList<>();
        List<Boolean> lines = new ArrayList<>();
        int followedRow = 0;
        for (int i = 0; i < tree.size(); i++) {
            ForkTree.Branch branch = tree.get(i);
            boolean isFollowed = branch.thread().number() == followed.number();
            followedRow = isFollowed ? i : followedRow;
            lines.subList(branch.depth(), lines.size()).clear();
            lines.add(branch.hasYoungerSibling());
            if (i >= firstRow && i - firstRow < viewport.rows()) {
                rows.add(row(branch.thread(), lines.subList(1, Math.min(lines.size(), 1 + MAX_DEPTH)),
                        i + 1 < tree.size() && tree.get(i + 1).depth() > branch.depth(),
                        isFollowed ? viewport.chosenCell() : OptionalLong.empty(), viewport.cells()));
            }
        }
        return new Threads(debugger.threadsAlive(), debugger.threadsStarted(), followed.number(), followed.offset(),
                followedRow, tree.size(), firstRow, rows, debugger.hasEnded() ? List.of() : places(followed, listed));
    }

    /** A strip turns by pages, so that cells stay put while the pointer moves among them. */
    private static Row row(ThreadView thread, List<Boolean> lines, boolean hasChild, OptionalLong chosenCell,
            int cells) {
        TapeView tape = thread.tape();
        long shown = Math.clamp(chosenCell.orElse(tape.pointer()), tape.firstCell(), tape.lastCell());
        int page = Math.max(1, cells - OVERLAP);
        int margin = (cells - page) / 2;
        long first = shown >= 0 && shown < cells - margin ? 0
                : Math.max(tape.firstCell(), Math.floorDiv(shown - margin, page) * page);
        return new Row(thread.number(), thread.parent(), List.copyOf(lines), hasChild, thread.offset(),
                tape.pointer(), first, LongStream.rangeClosed(first, Math.min(first + cells - 1, tape.lastCell()))
                        .mapToObj(cell -> Long.toUnsignedString(tape.cell(cell))).toList());
    }

    private static List<Place> places(ThreadView followed, List<ThreadView> listed) {
        Map<Integer, Place> places = new LinkedHashMap<>();
        Stream.concat(Stream.of(followed), listed.stream().filter(thread -> thread.number() != followed.number()))
                .filter(thread -> places.size() < MAX_PLACES || places.containsKey(thread.offset()))
                .forEachOrdered(thread -> {
                    List<Long> here = places.computeIfAbsent(thread.offset(),
                            offset -> new Place(offset, new ArrayList<>())).threads();
                    if (here.size() < MAX_THREADS_AT_A_PLACE) {
                        here.add(thread.number());
                    }
                });
        return List.copyOf(places.values());
    }
}
