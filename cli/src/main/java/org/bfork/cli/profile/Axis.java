package org.bfork.cli.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.bfork.inspect.profile.Activity;
import org.bfork.inspect.profile.Population;

/**
 * Where the moments of a run lie on the timeline.
 *
 * <p>Wall time suits a long run. In a run of a millisecond it shows mostly how bfork starts its threads and loads its
 * classes. Counting commands would not help, since the first thread of a small program runs most of its commands to
 * fill cells, before it forks. So the other axis keeps only the order of the forks and the ends, and puts them equally
 * far apart. Threads overlap on it exactly if they did in time.
 *
 * @param style the class of the elements that are drawn on this axis
 * @param labels spread evenly along it
 * @param place from a time to a place between 0 and the length
 * @param interval the length that each peak stands for
 * @param peaks the most threads alive at once in each interval
 */
record Axis(String style, List<String> labels, LongUnaryOperator place, long length, long interval, List<Long> peaks) {
    static Axis ofTime(Population population) {
        long nanos = Math.max(1, population.nanos());
        return new Axis("by-time", List.of("0", Figures.time(nanos / 2), Figures.time(nanos)), time -> time, nanos,
                population.intervalNanos(), population.peaks());
    }

    /** Takes every thread of a run, each by itself. */
    static Axis ofOrder(List<Activity> threads) {
        long[] moments = threads.stream().flatMapToLong(thread -> LongStream.of(thread.startNanos(), thread.endNanos()))
                .sorted().distinct().toArray();
        List<Long> alive = Arrays.stream(moments, 0, moments.length - 1).mapToObj(time -> threads.stream()
                .filter(thread -> thread.startNanos() <= time && time < thread.endNanos()).count()).toList();
        return new Axis("by-order", List.of("order of events"), time -> Arrays.binarySearch(moments, time),
                alive.size(), 1, alive);
    }

    /** The share of the axis that lies between two times, for a style sheet. */
    String share(long fromNanos, long toNanos) {
        return Figures.percent(place.applyAsLong(toNanos) - place.applyAsLong(fromNanos), length, 2);
    }
}
