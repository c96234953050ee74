package org.bfork.cli.debug;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bfork.inspect.debug.ThreadView;

/** Draws threads under their parents. The list is short, and so is the recursion. */
final class ForkTree {
    private final Places places;
    private final long selected;
    private final List<ThreadView> threads;
    private final Map<Long, List<ThreadView>> children;
    private final StringBuilder drawing = new StringBuilder();

    private ForkTree(List<ThreadView> threads, long selected, Places places) {
        this.places = places;
        this.selected = selected;
        this.threads = threads;
        this.children = threads.stream().collect(Collectors.groupingBy(ThreadView::parent));
    }

    /** A line for each thread. One whose parent is not among them is a root, and names that parent. */
    static String draw(List<ThreadView> threads, long selected, Places places) {
        return new ForkTree(threads, selected, places).drawRoots();
    }

    private String drawRoots() {
        Set<Long> listed = threads.stream().map(ThreadView::number).collect(Collectors.toSet());
        for (ThreadView thread : threads) {
            if (!listed.contains(thread.parent())) {
                drawLine(thread, "", thread.parent() == 0 ? "" : " (child of " + thread.parent() + ")");
                drawChildren(thread, "");
            }
        }
        return drawing.toString();
    }

    private void drawChildren(ThreadView parent, String indent) {
        List<ThreadView> siblings = children.getOrDefault(parent.number(), List.of());
        for (ThreadView child : siblings) {
            boolean youngest = child.number() == siblings.getLast().number();
            drawLine(child, indent + (youngest ? "`- " : "|- "), "");
            drawChildren(child, indent + (youngest ? "   " : "|  "));
        }
    }

    private void drawLine(ThreadView thread, String branch, String origin) {
        long pointer = thread.tape().pointer();
        drawing.append(thread.number() == selected ? "* " : "  ").append(branch)
                .append("thread ").append(thread.number()).append(origin)
                .append(" at ").append(places.name(thread.offset()))
                .append(", pointer ").append(pointer)
                .append(", value ").append(Long.toUnsignedString(thread.tape().cell(pointer))).append('\n');
    }
}
