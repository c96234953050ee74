package org.bfork.inspect.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bfork.scheduler.ThreadPath;
import org.jspecify.annotations.Nullable;

/**
 * Gives each new thread its place in the profile: the first ones a node each, and the rest a share in the group of
 * their {@code Y}. So it stays small however many threads there are. Any thread may call any method.
 */
final class ForkTree {
    static final int MAX_NODES = 1000;
    static final int MAX_GROUPS = 200;

    private static final int NO_FORK = -1;
    /** So many threads keep the longer output. */
    private static final int ELDEST = 16;
    private static final int LONG_OUTPUT = 32 * 1024;
    private static final int SHORT_OUTPUT = 1024;

    /** Where a thread is recorded, and the node of the thread itself or else of its nearest ancestor that has one. */
    record Entry(Journal journal, @Nullable Tally tally, Node node) { }

    /** A thread that is followed by itself. */
    static final class Node {
        private final int arrival;
        private final int fork;
        private final Journal journal;
        private final @Nullable Tally tally;
        private final List<Node> children = new ArrayList<>();
        /** Its descendants in groups, less those of its children. They all came after its children. */
        private long grouped;

        private Node(int arrival, int fork, @Nullable Tally tally) {
            this.arrival = arrival;
            this.fork = fork;
            this.journal = new Journal(arrival <= ELDEST ? LONG_OUTPUT : SHORT_OUTPUT);
            this.tally = tally;
        }
    }

    private final Tallies tallies;
    private final Map<Integer, Journal> groups = new TreeMap<>();
    private final List<Node> nodes = new ArrayList<>();

    ForkTree(Tallies tallies) {
        this.tallies = tallies;
    }

    synchronized Entry addFirst() {
        return addNode(NO_FORK);
    }

    synchronized Entry addChild(Entry parent, int fork) {
        if (nodes.size() < MAX_NODES) {
            Entry child = addNode(fork);
            parent.node().children.add(child.node());
            return child;
        }
        parent.node().grouped++;
        int key = groups.size() < MAX_GROUPS || groups.containsKey(fork) ? fork : NO_FORK;
        return new Entry(groups.computeIfAbsent(key, _ -> new Journal(SHORT_OUTPUT)), null, parent.node());
    }

    /**
     * The threads that have a node, each followed by its descendants.
     *
     * @param serial whether they are numbered as in a run where each child ends before its parent goes on
     */
    synchronized List<Life> lives(boolean serial, long runNanos) {
        Walk walk = new Walk(serial, runNanos);
        walk.visit(nodes.getFirst(), ThreadPath.FIRST, 0, 0);
        return walk.lives;
    }

    synchronized List<Group> groups(long runNanos) {
        return groups.entrySet().stream()
                .map(group -> new Group(group.getKey(), group.getValue().activity(runNanos))).toList();
    }

    private Entry addNode(int fork) {
        Node node = new Node(nodes.size() + 1, fork, tallies.claim());
        nodes.add(node);
        return new Entry(node.journal, node.tally, node);
    }

    private static final class Walk {
        private final boolean serial;
        private final long runNanos;
        private final List<Life> lives = new ArrayList<>();
        private long passed;

        Walk(boolean serial, long runNanos) {
            this.serial = serial;
            this.runNanos = runNanos;
        }

        void visit(Node node, ThreadPath path, long parent, int depth) {
            passed++;
            long number = serial ? passed : node.arrival;
            lives.add(new Life(number, path.toString(), parent, depth, node.fork, node.journal.activity(runNanos),
                    Optional.ofNullable(node.tally).map(Tally::counts)));
            for (int i = 0; i < node.children.size(); i++) {
                visit(node.children.get(i), path.child(i + 1L), number, depth + 1);
            }
            passed += node.grouped;
        }
    }
}
