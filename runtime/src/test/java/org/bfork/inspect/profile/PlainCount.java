package org.bfork.inspect.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.TapeEdge;
import org.bfork.reference.PlainFormats;

/** Counts one command at a time, each child before its parent goes on. It shares no logic with the runtime. */
final class PlainCount {
    /** For each thread, in the order of their forks, how often it ran each command. */
    final List<long[]> threads = new ArrayList<>();
    boolean failed;

    private final String code;
    private final Dialect dialect;
    private final PlainFormats.Input input;
    private int valuesRead;
    private long stepsLeft = 20_000;

    private PlainCount(String code, Dialect dialect, byte[] input) {
        this.code = code.replaceAll("[^-+<>.,\\[\\]Y]", "");
        this.dialect = dialect;
        this.input = PlainFormats.read(input, dialect);
    }

    /** Empty if the program runs long. */
    static Optional<PlainCount> of(String code, Dialect dialect, byte[] input) {
        PlainCount count = new PlainCount(code, dialect, input);
        count.run(0, 0, new HashMap<>());
        return count.stepsLeft > 0 ? Optional.of(count) : Optional.empty();
    }

    long[] sum() {
        long[] sum = new long[code.length()];
        for (long[] counts : threads) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += counts[i];
            }
        }
        return sum;
    }

    private void run(int start, long first, Map<Long, Long> cells) {
        long[] counts = new long[code.length()];
        threads.add(counts);
        stepsLeft -= 50;
        long pointer = first;
        for (int pc = start; pc < code.length() && !failed && --stepsLeft > 0; pc++) {
            long cell = cells.getOrDefault(pointer, 0L);
            int at = pc;
            switch (code.charAt(pc)) {
                case '>' -> pointer = moved(pointer, 1);
                case '<' -> pointer = moved(pointer, -1);
                case '+' -> cells.put(pointer, added(cell, 1));
                case '-' -> cells.put(pointer, added(cell, -1));
                case ',' -> cells.put(pointer, read(cell));
                case '[' -> pc = cell == 0 ? partner(pc, 1) : pc;
                case ']' -> pc = partner(pc, -1) - 1;
                case 'Y' -> {
                    Map<Long, Long> copy = new HashMap<>(cells);
                    long childPointer = moved(pointer, 1);
                    copy.put(childPointer, 1L);
                    cells.put(pointer, 0L);
                    run(pc + 1, childPointer, copy);
                }
                default -> { }
            }
            counts[at] += failed && code.charAt(at) != 'Y' ? 0 : 1;
        }
    }

    private long read(long cell) {
        if (valuesRead < input.values().size()) {
            return input.values().get(valuesRead++);
        }
        failed |= input.ending() != Ending.COMPLETED;
        return dialect.eof().orElse(cell) & top();
    }

    private long moved(long pointer, int step) {
        if (dialect.tapeEdge() == TapeEdge.GROW) {
            return pointer + step;
        }
        long wrapped = Math.floorMod(pointer + step, dialect.tapeSize());
        failed |= wrapped != pointer + step && dialect.tapeEdge() == TapeEdge.ERROR;
        return wrapped == pointer + step || dialect.tapeEdge() == TapeEdge.WRAP ? wrapped : pointer;
    }

    private long added(long cell, int step) {
        boolean atBound = cell == (step > 0 ? top() : 0);
        failed |= atBound && dialect.cellOverflow() == CellOverflow.ERROR;
        return atBound && dialect.cellOverflow() != CellOverflow.WRAP ? cell : (cell + step) & top();
    }

    private long top() {
        return -1L >>> (Long.SIZE - dialect.cellBits());
    }

    private int partner(int bracket, int step) {
        int depth = 0;
        for (int i = bracket; ; i += step) {
            depth += code.charAt(i) == '[' ? 1 : code.charAt(i) == ']' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
    }
}
