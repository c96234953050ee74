package org.bfork.cli.debug.prompt;

import java.util.ArrayList;
import java.util.List;
import org.bfork.cli.debug.session.Places;
import org.bfork.inspect.debug.ForkTree;
import org.bfork.inspect.debug.ThreadView;

/** Draws a fork tree in text. */
final class TreeDrawing {
    private TreeDrawing() {
    }

    /** A line for each thread. One whose parent is not among them is a root, and names that parent. */
    static String of(List<ThreadView> threads, long selected, Places places, boolean withPaths) {
        StringBuilder drawing = new StringBuilder();
        List<String> indents = new ArrayList<>();
        for (ForkTree.Branch branch : ForkTree.of(threads)) {
            ThreadView thread = branch.thread();
            boolean isRoot = branch.depth() == 0;
            long pointer = thread.tape().pointer();
            indents.subList(branch.depth(), indents.size()).clear();
            drawing.append(thread.number() == selected ? "* " : "  ").append(String.join("", indents))
                    .append(isRoot ? "" : branch.hasYoungerSibling() ? "|- " : "`- ")
                    .append("thread ").append(thread.number())
                    .append(isRoot && thread.parent() > 0 ? " (child of " + thread.parent() + ")" : "")
                    .append(" at ").append(places.name(thread.offset()))
                    .append(", pointer ").append(pointer)
                    .append(", value ").append(Long.toUnsignedString(thread.tape().cell(pointer)))
                    .append(withPaths ? ", path " + thread.path() : "").append('\n');
            indents.add(isRoot ? "" : branch.hasYoungerSibling() ? "|  " : "   ");
        }
        return drawing.toString();
    }
}
