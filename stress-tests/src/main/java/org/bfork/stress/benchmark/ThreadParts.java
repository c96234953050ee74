package org.bfork.stress.benchmark;

import static org.bfork.stress.Snippets.FREE;
import static org.bfork.stress.Snippets.at;
import static org.bfork.stress.Snippets.forever;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.repeat;
import static org.bfork.stress.Snippets.spawn;
import static org.bfork.stress.Snippets.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The parts that time threads, limits and streams, on made-up programs. */
final class ThreadParts {
    private static final String LINE = "thread\n";
    private static final int LIMIT_STATUS = 3;
    private static final int COUNTER_BITS = 28;
    private static final String TEXT = "Each of these lines is copied, byte for byte, 100\n";

    private final Track track;
    private final Report report;
    private final int shrink;

    ThreadParts(Track track, Report report, int shrink) {
        this.track = track;
        this.report = report;
        this.shrink = shrink;
    }

    void tree() throws IOException, InterruptedException {
        int depth = 22 - shrink;
        Sample tree = trees(1, depth);
        // They pile up, and the serial collector would make them several times slower than they need be.
        Entrant bare = new Entrant("bare virtual threads", false,
                track.scratch.java("G1", BareThreads.class, Integer.toString(1 << depth)),
                track.scratch.sample(tree.name(), "", "", ""), 0);
        List<Timing> times = race("A tree of 2^" + depth + " threads", track.bfork(tree),
                track.bfork(tree, "--schedule", "ordered"), track.bforkStartUp(), bare, track.javaStartUp());
        double parallel = times.get(0).less(times.get(2));
        report.atMost("the tree, peak resident MiB", Math.max(times.get(0).mebibytes(), times.get(1).mebibytes()), 512);
        report.atMost("a fork against a bare virtual thread", parallel / times.get(3).less(times.get(4)), 2);
        report.atMost("the tree, ordered against parallel", times.get(1).less(times.get(2)) / parallel, 2);
    }

    void scaling() throws IOException, InterruptedException {
        int depth = 20 - shrink;
        List<Timing> times = race("Ten times as many forks", track.bfork(trees(1, depth)).named("one tree"),
                track.bfork(trees(10, depth)).named("ten trees"), track.bforkStartUp());
        report.atMost("ten times the forks, times the time",
                times.get(1).less(times.get(2)) / times.get(0).less(times.get(2)), 12);
    }

    void cores() throws IOException, InterruptedException {
        int bits = COUNTER_BITS - shrink;
        // A counter in binary, after a marker: how far each carry goes depends on the data, so no pass folds it.
        String count = at(FREE, "+") + repeat(1L << bits, at(FREE, ">[->]+<-[+<-]+"))
                + at(FREE + 1 + bits, "+".repeat('0') + ".") + write("\n");
        Sample one = track.scratch.sample("one thread", count, "-b", "1\n");
        Sample two = track.scratch.sample("two threads", fork("") + count, "-b", "1\n1\n");
        List<Timing> times = race("The same computation in two threads", track.bfork(one).named("one thread"),
                track.bfork(two).named("two, parallel"),
                track.bfork(two, "--schedule", "ordered").named("two, ordered"), track.bforkStartUp());
        double alone = times.get(0).less(times.get(3));
        report.atLeast("throughput of two threads, parallel", 2 * alone / times.get(1).less(times.get(3)), 1.7);
        report.atLeast("throughput of two threads, ordered", 2 * alone / times.get(2).less(times.get(3)), 1.7);
    }

    void bomb() throws IOException, InterruptedException {
        String options = shrink == 0 ? "-r" : "-r --max-threads " + (1_000_000 >> shrink);
        Timing time = race("A fork bomb",
                track.bfork(track.scratch.sample("bomb", "+[Y+]", options, "")).endingWith(LIMIT_STATUS)).getFirst();
        report.atMost("a fork bomb, seconds until refused", time.seconds(), 10);
        report.atMost("a fork bomb, peak resident MiB", time.mebibytes(), 2048);
    }

    void stall() throws IOException, InterruptedException {
        Sample flood = track.scratch.sample("stall", "YYYY>>" + forever(write(LINE)), "", "");
        report.table("Endless output to a stalled reader", List.of("Schedule", "Peak resident MiB", "% of a core"));
        for (String schedule : List.of("parallel", "ordered")) {
            Stall stall = Stall.watch(track.bfork(flood, "--schedule", schedule).command(), LINE);
            report.row(List.of(schedule, Report.number(stall.mebibytes()), Report.number(stall.percentBusy())));
            report.atMost("a stalled reader, " + schedule + ", peak resident MiB", stall.mebibytes(), 300);
            report.atMost("a stalled reader, " + schedule + ", % of a core", stall.percentBusy(), 2);
        }
    }

    void cat(List<Peer> peers) throws IOException, InterruptedException {
        String text = TEXT.repeat((100_000_000 >> shrink) / TEXT.length());
        Sample ours = track.scratch.sample("cat", ",[.,]", "-d brainfuck --eof 0", text).readingItsOutput();
        Sample theirs = track.scratch.sample("cat", ",[.[-],]", "", text).readingItsOutput();
        String title = "Copying " + Report.number(text.length() / 1e6) + " MB";
        report.atMost("cat against the interpreting peer", ratio(title, ours, Peer.allOn(theirs, peers)), 1);
    }

    void processes(List<Peer> peers) throws IOException, InterruptedException {
        String code = "Y".repeat(14 - shrink);
        int threads = 1 << code.length();
        Sample ours = track.scratch.sample("forks", code, "", "");
        Sample theirs = track.scratch.sample("forks", code, "", "\n".repeat(threads));
        List<Entrant> forkers = Peer.allOn(theirs, peers).stream().map(Entrant::withItsChildren).toList();
        report.atMost(threads + " threads, % of the forking peer's time",
                100 * ratio(threads + " threads", ours, forkers), 5);
    }

    /** Trees that grow side by side, in which every thread writes a line. */
    private Sample trees(int count, int depth) throws IOException {
        String roots = count == 1 ? "" : spawn(count - 1, "") + ">".repeat(FREE);
        String code = roots + "Y".repeat(depth) + write(LINE);
        return track.scratch.sample("tree", code, "", LINE.repeat(count << depth));
    }

    private double ratio(String title, Sample ours, List<Entrant> peers) throws IOException, InterruptedException {
        List<Entrant> entrants = new ArrayList<>(List.of(track.bfork(ours)));
        entrants.addAll(peers);
        List<Timing> times = race(title, entrants.toArray(Entrant[]::new));
        return times.getFirst().seconds() / Timing.fastest(times.subList(1, times.size()));
    }

    private List<Timing> race(String title, Entrant... entrants) throws IOException, InterruptedException {
        List<Timing> times = track.race(List.of(entrants));
        report.table(title, List.of("Contender", "Time and peak memory"));
        for (int i = 0; i < entrants.length; i++) {
            report.row(List.of(entrants[i].name(), times.get(i).describe()));
        }
        return times;
    }
}
