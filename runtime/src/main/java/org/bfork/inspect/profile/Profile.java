package org.bfork.inspect.profile;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.model.Source;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * What a run did. A command is known by its index in the program.
 *
 * <p>Commands count as they take turns under the lockstep schedule: {@code ]} jumps back to its {@code [}, which runs
 * again to test the cell; a {@code Y} counts once, for the parent; a command that fails has not run.
 */
public final class Profile {
    private final Commands commands;
    private final Counts counts;
    private final List<Life> threads;
    private final List<Group> groups;
    private final Population population;

    Profile(Commands commands, Counts counts, List<Life> threads, List<Group> groups, Population population) {
        this.commands = commands;
        this.counts = counts;
        this.threads = List.copyOf(threads);
        this.groups = List.copyOf(groups);
        this.population = population;
    }

    public Source source() {
        return commands.source();
    }

    /** The number of commands in the program. */
    public int size() {
        return commands.size();
    }

    /** A command's index in the text. {@link #size()}, and a bracket that lenience added, lie at the text's end. */
    public int offset(int command) {
        return commands.offset(command);
    }

    /** The counts of all threads together. */
    public Counts counts() {
        return counts;
    }

    /** The first threads of the run, each followed by its descendants. */
    public List<Life> threads() {
        return threads;
    }

    /** All the other threads, in the order of the source. */
    public List<Group> groups() {
        return groups;
    }

    public Population population() {
        return population;
    }

    /** The loops that were reached, in the order of the source. */
    public Stream<Loop> loops() {
        return IntStream.range(0, size()).filter(i -> commands.at(i) == Command.OPEN && counts.at(i) > 0)
                .mapToObj(this::loopAt);
    }

    private Loop loopAt(int open) {
        int close = commands.partner(open);
        long inner = 0;
        int command = open + 1;
        while (command < close) {
            if (commands.at(command) == Command.OPEN) {
                inner += counts.sum(command, commands.partner(command) + 1);
                command = commands.partner(command);
            }
            command++;
        }
        long all = counts.sum(open, close + 1);
        return new Loop(open, close, counts.at(close), all, all - inner);
    }
}
