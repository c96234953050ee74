package org.bfork.inspect.transcript;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;

/**
 * What the threads of a lockstep run have written and read, from which it makes the screen of a plain run.
 *
 * <p>In lockstep two threads that write {@code ab} and {@code cd} give {@code acbd}. A later byte may belong before an
 * earlier one, so the screen is made anew each time that it is asked for, and recording costs one store. When the
 * entries are full, the older half is dropped. A program that draws may never write those characters again, so they
 * are first played on a terminal, from which every later screen starts.
 */
public final class Transcript {
    static final int CAPACITY = 1 << 17;

    private final ForkLog forks;
    private long[] entries = new long[1];
    private int size;
    private long entriesDropped;
    private long writesDropped;
    /** Never changed, so copies share it. */
    private Terminal afterDropped = new Terminal();
    private boolean hasEscapes;
    private int bytesRead;
    private int lineStart;
    private boolean isLineOver = true;
    /** The thread that last read a byte. */
    private long reader;

    public Transcript() {
        this.forks = new ForkLog();
    }

    public Transcript(Transcript original) {
        this.forks = new ForkLog(original.forks);
        this.entries = original.entries.clone();
        this.size = original.size;
        this.entriesDropped = original.entriesDropped;
        this.writesDropped = original.writesDropped;
        this.afterDropped = original.afterDropped;
        this.hasEscapes = original.hasEscapes;
        this.bytesRead = original.bytesRead;
        this.lineStart = original.lineStart;
        this.isLineOver = original.isLineOver;
        this.reader = original.reader;
    }

    public void wrote(long thread, byte value) {
        hasEscapes |= value == Decoder.ESCAPE;
        add(Entry.write(thread, value));
    }

    /** A value of -1 is the end of input. */
    public void read(long thread, int value) {
        if (value < 0) {
            return;
        }
        lineStart = isLineOver ? bytesRead : lineStart;
        if (isLineOver || thread != reader) {
            add(Entry.read(thread, lineStart));
        }
        bytesRead++;
        reader = thread;
        isLineOver = value == '\n';
    }

    /** Takes back the last bytes that were read, all of one line. The same thread is to read others in their place. */
    public void unread(int count) {
        bytesRead -= count;
        isLineOver = false;
    }

    /** The child has the next number. */
    public void forked(long parent) {
        forks.add(parent, entriesDropped + size);
    }

    public int footprint() {
        return Long.BYTES * entries.length + forks.footprint() + afterDropped.footprint();
    }

    /**
     * What a terminal would show.
     *
     * @param isAlive whether a thread may write more; a line that it has begun then stands by itself
     * @param echo what to show where a line is first read, given its position in the input
     */
    public Screen screen(Order order, LongPredicate isAlive, IntFunction<byte[]> echo) {
        return Screen.of(play(size, order, isAlive, echo), entriesDropped > 0 && !hasEscapes);
    }

    private void add(long entry) {
        if (size == CAPACITY) {
            dropOlderHalf();
        } else if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = entry;
    }

    private void dropOlderHalf() {
        int half = CAPACITY / 2;
        if (hasEscapes) {
            Terminal terminal = play(half, Order.THREADS, _ -> false, _ -> new byte[0]);
            terminal.grid().dropScrollback();
            afterDropped = terminal;
        }
        for (int position = 0; position < half; position++) {
            writesDropped += Entry.isRead(entries[position]) ? 0 : 1;
        }
        System.arraycopy(entries, half, entries, 0, half);
        size = half;
        entriesDropped += half;
    }

    private Terminal play(int count, Order order, LongPredicate isAlive, IntFunction<byte[]> echo) {
        long[] played = Arrays.copyOf(entries, count);
        long[] indexes = new long[count];
        long index = writesDropped;
        for (int position = 0; position < count; position++) {
            indexes[position] = Entry.isRead(played[position]) ? Origin.NO_INDEX : index++;
        }
        Pieces pieces = order == Order.THREADS ? forks.stretches(played, entriesDropped) : Pieces.lines(played);
        Terminal terminal = new Terminal(afterDropped);
        // Threads may share a line of input.
        Set<Integer> echoed = new HashSet<>();
        for (int place = 0; place < count; place++) {
            int position = pieces.positionAt(place);
            long entry = played[position];
            Origin origin = new Origin(Entry.thread(entry), indexes[position]);
            if (!Entry.isRead(entry)) {
                terminal.write(Entry.value(entry), origin);
            } else if (echoed.add(Entry.value(entry))) {
                terminal.echo(echo.apply(Entry.value(entry)), origin);
            }
            if (pieces.hasGapAfter(place) && isAlive.test(origin.thread())) {
                terminal.leaveLineUnfinished();
            }
        }
        return terminal;
    }
}
