package org.bfork.cli.profile;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bfork.inspect.profile.Loop;
import org.bfork.inspect.profile.Profile;

/**
 * Short texts for listed loops, which differ where the loops do. In all but the shortest, a run of equal commands is
 * written once with its length, as in {@code >⁹}.
 * A long loop is cut to its start and its end, or to the place that sets it apart.
 */
final class LoopLabels {
    private static final int WIDTH = 26;
    private static final int LONGEST_UNSHORTENED = 14;
    private static final int HEAD = 10;
    private static final int SHORTEST_COUNTED_RUN = 3;
    private static final String RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final String CUT = "…";

    private final Profile profile;

    private LoopLabels(Profile profile) {
        this.profile = profile;
    }

    static Map<Loop, String> of(Profile profile, Collection<Loop> loops) {
        LoopLabels writer = new LoopLabels(profile);
        Map<Loop, String> labels = new HashMap<>();
        loops.stream().distinct().collect(Collectors.groupingBy(writer::byEnds)).forEach((label, alike) ->
                alike.forEach(loop -> labels.put(loop, writer.byDifference(loop, alike).orElse(label))));
        return labels;
    }

    private String byEnds(Loop loop) {
        if (loop.close() - loop.open() < LONGEST_UNSHORTENED) {
            return IntStream.rangeClosed(loop.open(), loop.close()).mapToObj(command -> run(symbol(command), 1))
                    .collect(Collectors.joining());
        }
        if (reach(loop.open(), loop.close(), WIDTH) > loop.close()) {
            return text(loop.open(), loop.close() + 1);
        }
        int tail = reach(loop.close(), loop.open(), WIDTH - HEAD - 1) + 1;
        return head(loop) + text(tail, loop.close() + 1);
    }

    /** Shows where the loop parts from the one that it follows longest, if any of them is different. */
    private Optional<String> byDifference(Loop loop, List<Loop> alike) {
        return alike.stream().map(other -> firstDifference(loop, other)).filter(command -> command <= loop.close())
                .max(Integer::compare).map(difference -> {
                    int from = endOfRun(difference - 1, loop.open(), -1) + 1;
                    int to = reach(from, loop.close(), WIDTH - HEAD - 2);
                    return head(loop) + text(from, to) + (to > loop.close() ? "" : CUT);
                });
    }

    private int firstDifference(Loop loop, Loop other) {
        int command = loop.open();
        int shift = other.open() - loop.open();
        while (command <= loop.close() && symbol(command) == symbol(command + shift)) {
            command++;
        }
        return command;
    }

    private String head(Loop loop) {
        return text(loop.open(), reach(loop.open(), loop.close(), HEAD)) + CUT;
    }

    /** Goes from one command towards another by whole runs, and returns the first command that does not fit. */
    private int reach(int from, int last, int width) {
        int direction = last < from ? -1 : 1;
        int command = from;
        int room = width;
        while (command != last + direction) {
            int end = endOfRun(command, last, direction);
            room -= run(symbol(command), Math.abs(end - command)).length();
            if (room < 0) {
                break;
            }
            command = end;
        }
        return command;
    }

    private String text(int from, int to) {
        StringBuilder text = new StringBuilder();
        int command = from;
        while (command < to) {
            int end = endOfRun(command, to - 1, 1);
            text.append(run(symbol(command), end - command));
            command = end;
        }
        return text.toString();
    }

    private int endOfRun(int from, int last, int direction) {
        int command = from;
        while (command != last + direction && symbol(command) == symbol(from)) {
            command += direction;
        }
        return command;
    }

    private static String run(char symbol, int length) {
        if (length < SHORTEST_COUNTED_RUN) {
            return String.valueOf(symbol).repeat(length);
        }
        StringBuilder run = new StringBuilder().append(symbol);
        Integer.toString(length).chars().forEach(digit -> run.append(RAISED_DIGITS.charAt(digit - '0')));
        return run.toString();
    }

    /** A bracket that lenience has added lies past the text. */
    private char symbol(int command) {
        String text = profile.source().text();
        int offset = profile.offset(command);
        return offset < text.length() ? text.charAt(offset) : ']';
    }
}
