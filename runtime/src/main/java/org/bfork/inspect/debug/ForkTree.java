package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Puts threads under their parents, in the order in which a tree is read. */
public final class ForkTree {
    /**
     * A thread's line in the tree.
     *
     * @param depth 0 for a thread whose parent is not among the others
     * @param hasYoungerSibling whether the line from its parent goes on below it
     */
    public record Branch(ThreadView thread, int depth, boolean hasYoungerSibling) { }

    private ForkTree() { }

    /** The threads must come oldest first. */
    public static List<Branch> of(List<ThreadView> threads) {
        long[] numbers = threads.stream().mapToLong(ThreadView::number).toArray();
        int root = numbers.length;
        int[] firstChild = new int[root + 1];
        int[] nextSibling = new int[root];
        Arrays.fill(firstChild, -1);
        for (int i = root - 1; i >= 0; i--) {
            int found = Arrays.binarySearch(numbers, threads.get(i).parent());
            int parent = found < 0 ? root : found;
            nextSibling[i] = firstChild[parent];
            firstChild[parent] = i;
        }
        List<Branch> branches = new ArrayList<>(root);
        // For each depth, the next thread to list there. A chain of forks is too deep for recursion.
        int[] pending = new int[root + 1];
        pending[0] = firstChild[root];
        int depth = 0;
        while (depth >= 0) {
            int thread = pending[depth];
            if (thread < 0) {
                depth--;
            } else {
                branches.add(new Branch(threads.get(thread), depth, nextSibling[thread] >= 0));
                pending[depth] = nextSibling[thread];
                pending[++depth] = firstChild[thread];
            }
        }
        return branches;
    }
}
