package org.bfork.inspect.outline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the pointer is after some commands, by abstract interpretation.
 *
 * <p>The state at a command is an {@link AbstractThread} for each cell that the pointer may be on. A fork makes two of
 * one, and they become one again when the child steps back, as in {@code Y[-<]}. A loop's body is gone through until
 * the state at its test stays the same. That state is kept while an outer loop repeats, so nesting does not multiply
 * the work. A scan such as {@code [>]} has ever more cells, and from there on nothing is known.
 */
final class PointerAnalysis {
    private static final int MAX_POINTERS = 8;
    /** Some tenths of a second. One unit pays for a row, or for copying this many bytes of one thread. */
    private static final long MAX_WORK = 1 << 23;
    private static final int BYTES_PER_UNIT = 32;

    private final Commands commands;
    private final BitSet wanted;
    private final Map<Integer, Pointer> found = new HashMap<>();
    /** The state at the test of each loop, by its {@code [}, since the outermost loop was entered. */
    private Map<Integer, List<AbstractThread>> tests = new HashMap<>();
    private List<AbstractThread> threads = new ArrayList<>();
    private long work;
    /** The {@code [} of the outermost loop that is not done, or else the next command. */
    private int unsettled;

    PointerAnalysis(Commands commands, BitSet wanted) {
        this.commands = commands;
        this.wanted = wanted;
        threads.add(new AbstractThread(commands.dialect()));
        int pc = 0;
        while (pc < commands.size() && threads.size() <= MAX_POINTERS && work < MAX_WORK) {
            pc = follow(pc);
            if (commands.at(unsettled) != Command.OPEN || pc > commands.partner(unsettled)) {
                unsettled = pc;
                tests = tests.isEmpty() ? tests : new HashMap<>();
            }
        }
    }

    /** For one of the wanted commands. After a {@code [} that is in the body, and after a {@code ]} past the loop. */
    Optional<Pointer> after(int pc) {
        return pc < unsettled ? Optional.ofNullable(found.get(pc)) : Optional.empty();
    }

    /** Returns the next command. */
    private int follow(int pc) {
        Command command = commands.at(pc);
        int count = command.isArithmetic() ? lengthUpToWanted(pc) : 1;
        int last = pc + count - 1;
        switch (command) {
            case RIGHT, LEFT -> {
                threads.removeIf(thread -> !thread.move(command == Command.RIGHT ? count : -count));
                joinThoseThatMeet();
            }
            case INCREMENT, DECREMENT -> threads.forEach(
                    thread -> thread.add(command == Command.INCREMENT ? count : -count));
            case INPUT -> threads.forEach(AbstractThread::read);
            case FORK -> {
                threads.addAll(threads.stream().flatMap(parent -> parent.fork().stream()).toList());
                joinThoseThatMeet();
            }
            case OPEN -> last = test(pc);
            case CLOSE -> last = test(commands.partner(pc));
            case OUTPUT, DUMP, END -> { }
        }
        work += 1 + threads.size();
        if (wanted.get(last)) {
            found.compute(last, (_, _) -> certainPointer());
        }
        return last + 1;
    }

    private int lengthUpToWanted(int pc) {
        int repeats = commands.repeats(pc);
        int length = 1;
        while (length < repeats && !wanted.get(pc + length - 1)) {
            length++;
        }
        work += length / BYTES_PER_UNIT;
        return length;
    }

    /** Goes into the loop if its test has learnt something, and else past it. Returns the bracket just passed. */
    private int test(int open) {
        List<AbstractThread> atTest = tests.computeIfAbsent(open, _ -> new ArrayList<>());
        boolean enters = joinInto(atTest, threads);
        threads = new ArrayList<>();
        for (AbstractThread thread : atTest) {
            work += 1 + thread.size() / BYTES_PER_UNIT;
            if (atTest.size() > MAX_POINTERS) {
                threads.add(thread);
            } else {
                thread.where(!enters).ifPresent(threads::add);
            }
        }
        return enters ? open : commands.partner(open);
    }

    private void joinThoseThatMeet() {
        if (threads.size() > 1) {
            List<AbstractThread> joined = new ArrayList<>();
            joinInto(joined, threads);
            threads = joined;
        }
    }

    /** Returns whether the state has changed. It takes the threads over. */
    private static boolean joinInto(List<AbstractThread> state, List<AbstractThread> arrivals) {
        boolean isNews = false;
        for (AbstractThread arrival : arrivals) {
            int index = 0;
            while (index < state.size() && state.get(index).pointer() != arrival.pointer()) {
                index++;
            }
            isNews |= index == state.size() ? state.add(arrival) : state.get(index).join(arrival);
        }
        return isNews;
    }

    private @Nullable Pointer certainPointer() {
        if (threads.size() == 1) {
            return new Pointer.At(threads.getFirst().pointer());
        }
        List<AbstractThread> sorted = threads.stream().sorted(Comparator.comparingInt(AbstractThread::sides)).toList();
        return sorted.size() == 2 && sorted.getFirst().sides() == AbstractThread.PARENT
                && sorted.getLast().sides() == AbstractThread.CHILD
                ? new Pointer.Forked(sorted.getFirst().pointer(), sorted.getLast().pointer()) : null;
    }
}
