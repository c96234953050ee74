package org.bfork.cli.debug.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.ForkTree;
import org.bfork.inspect.debug.TapeView;
import org.bfork.inspect.debug.ThreadView;

/**
 * The threads, as far as the page shows them. Its size depends on the viewport, however many there are.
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
    record Row(long number, String path, long parent, List<Boolean> lines, boolean hasChild, boolean hasEnded,
            int offset, long pointer, long firstCell, List<String> cells) { }

    record Place(int offset, List<Long> threads) { }

    static Threads of(Debugger debugger, Viewport viewport) {
        ThreadView followed = debugger.selected();
        List<ThreadView> live = debugger.threads().limit(MAX_LISTED).toList();
        List<ThreadView> ended = endedToList(debugger, live);
        Stream<ThreadView> others = Stream.concat(live.stream(), ended.stream())
                .filter(thread -> thread.number() != followed.number()).limit(MAX_LISTED - 1);
        List<ForkTree.Branch> tree = ForkTree.of(Stream.concat(others, Stream.of(followed))
                .sorted(Comparator.comparingLong(ThreadView::number)).toList());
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
                        debugger.hasEnded() || ended.contains(branch.thread()),
                        isFollowed ? viewport.chosenCell() : OptionalLong.empty(), viewport.cells()));
            }
        }
        return new Threads(debugger.threadsAlive(), debugger.threadsStarted(), followed.number(), followed.offset(),
                followedRow, tree.size(), firstRow, rows, debugger.hasEnded() ? List.of() : places(followed, live));
    }

    static Set<Long> listedAlive(Debugger debugger) {
        return debugger.threads().limit(MAX_LISTED).map(ThreadView::number).collect(Collectors.toSet());
    }

    /** While some live, only their ancestors, which hold the tree together. The others would push them out of view. */
    private static List<ThreadView> endedToList(Debugger debugger, List<ThreadView> live) {
        List<ThreadView> youngestFirst =
                debugger.endedThreads().sorted(Comparator.comparingLong(ThreadView::number).reversed()).toList();
        if (live.isEmpty() || youngestFirst.isEmpty()) {
            return youngestFirst;
        }
        Set<Long> parents = live.stream().map(ThreadView::parent).collect(Collectors.toCollection(HashSet::new));
        List<ThreadView> ancestors = new ArrayList<>();
        for (ThreadView thread : youngestFirst) {
            if (parents.contains(thread.number())) {
                ancestors.add(thread);
                parents.add(thread.parent());
            }
        }
        return ancestors;
    }

    /** A strip turns by pages, so that cells stay put while the pointer moves among them. */
    private static Row row(ThreadView thread, List<Boolean> lines, boolean hasChild, boolean hasEnded,
            OptionalLong chosenCell, int cells) {
        TapeView tape = thread.tape();
        long shown = Math.clamp(chosenCell.orElse(tape.pointer()), tape.firstCell(), tape.lastCell());
        int page = Math.max(1, cells - OVERLAP);
        int margin = (cells - page) / 2;
        long first = shown >= 0 && shown < cells - margin ? 0
                : Math.max(tape.firstCell(), Math.floorDiv(shown - margin, page) * page);
        return new Row(thread.number(), thread.path(), thread.parent(), List.copyOf(lines), hasChild, hasEnded,
                thread.offset(), tape.pointer(), first,
                LongStream.rangeClosed(first, Math.min(first + cells - 1, tape.lastCell()))
                        .mapToObj(cell -> Long.toUnsignedString(tape.cell(cell))).toList());
    }

    private static List<Place> places(ThreadView followed, List<ThreadView> live) {
        Map<Integer, Place> places = new LinkedHashMap<>();
        Stream.concat(Stream.of(followed), live.stream().filter(thread -> thread.number() != followed.number()))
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
