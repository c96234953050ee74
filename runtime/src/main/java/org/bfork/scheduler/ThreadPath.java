package org.bfork.scheduler;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A thread's place in the fork tree, which no schedule changes. The first thread is {@code 1}, its second child is
 * {@code 1.2}, and the first child of that is {@code 1.2.1}.
 *
 * <p>A chain of forks may be millions deep, so a path is kept as runs of equal parts: {@code 1.1.1.1.1.3} is written
 * {@code 1.1x4.3}. After a dozen runs only a hash of the whole path grows, and is written after a {@code ~}.
 */
public final class ThreadPath {
    public static final ThreadPath FIRST = new ThreadPath(null, 0, 0, 0, 0);

    private static final int MAX_RUNS = 12;
    private static final int MAX_REPEATS_SPELLED_OUT = 3;
    private static final String COUNT = "[1-9][0-9]{0,17}";
    private static final Pattern RUN = Pattern.compile("\\.(" + COUNT + ")(?:x(" + COUNT + "))?");
    private static final Pattern HASH = Pattern.compile("~([0-9a-f]{16})");

    /** The path up to the last run, or as much of it as is written out. */
    private final @Nullable ThreadPath before;
    private final long hashBefore;
    private final long ordinal;
    private final long repeats;
    private final int runs;

    private ThreadPath(@Nullable ThreadPath before, long hashBefore, long ordinal, long repeats, int runs) {
        this.before = before;
        this.hashBefore = hashBefore;
        this.ordinal = ordinal;
        this.repeats = repeats;
        this.runs = runs;
    }

    /** The {@link #key()} of the path that is written so; empty if the text is no path. */
    public static OptionalLong keyOf(String text) {
        if (!text.startsWith("1")) {
            return OptionalLong.empty();
        }
        ThreadPath path = FIRST;
        int end = 1;
        for (Matcher run = RUN.matcher(text); run.region(end, text.length()).lookingAt(); end = run.end()) {
            path = path.descendant(Long.parseLong(run.group(1)),
                    run.group(2) == null ? 1 : Long.parseLong(run.group(2)));
        }
        Matcher hash = HASH.matcher(text).region(end, text.length());
        if (hash.matches()) {
            return OptionalLong.of(Long.parseUnsignedLong(hash.group(1), 16));
        }
        return end == text.length() ? OptionalLong.of(path.key()) : OptionalLong.empty();
    }

    /** The path of this thread's first, second or later child, counted from 1. */
    public ThreadPath child(long nth) {
        return descendant(nth, 1);
    }

    /** A hash of the whole path, which is wide enough to tell the threads of a run apart. */
    public long key() {
        return mix(mix(hashBefore + ordinal) + repeats);
    }

    @Override
    public String toString() {
        if (before == null) {
            return "1";
        }
        if (runs > MAX_RUNS) {
            return before + "~" + "%016x".formatted(key());
        }
        return before + (repeats > MAX_REPEATS_SPELLED_OUT
                ? "." + ordinal + "x" + repeats : ("." + ordinal).repeat((int) repeats));
    }

    private ThreadPath descendant(long nth, long generations) {
        if (nth == ordinal) {
            return new ThreadPath(before, hashBefore, ordinal, repeats + generations, runs);
        }
        return new ThreadPath(runs > MAX_RUNS ? before : this, key(), nth, generations,
                Math.min(runs + 1, MAX_RUNS + 1));
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }
}
