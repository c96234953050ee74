package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/** The breakpoints, the watches and the source's {@code #} marks. */
public final class Traps {
    private final Commands commands;
    private final List<Trap.Breakpoint> breakpoints = new ArrayList<>();
    private final List<Trap.Watch> watches = new ArrayList<>();
    private final long marks;
    private boolean areMarksDeleted;
    private int lastNumber;
    private int changes;

    Traps(Commands commands) {
        this.commands = commands;
        this.marks = IntStream.range(0, commands.rows()).filter(row -> commands.ofRow(row) == Command.DUMP).count();
    }

    /** The breakpoints and watches, oldest first. */
    public List<Trap> all() {
        return Stream.<Trap>concat(breakpoints.stream(), watches.stream())
                .sorted((one, other) -> Integer.compare(one.number(), other.number()))
                .toList();
    }

    /** How many {@code #} marks the source has that still stop it. */
    public long marks() {
        return areMarksDeleted ? 0 : marks;
    }

    /** Sets a breakpoint on the first command at or after an offset in the text; empty if there is none. */
    public Optional<Trap.Breakpoint> breakAt(int offset, Optional<ThreadName> thread,
            Optional<Trap.Condition> condition) {
        return place(new Trap.Breakpoint(lastNumber + 1, offset, thread, condition));
    }

    public Trap.Watch watch(long cell, Optional<ThreadName> thread, OptionalLong value) {
        restore(new Trap.Watch(lastNumber + 1, cell, thread, value));
        return watches.getLast();
    }

    /** Sets a trap of an earlier run again, under its number. A breakpoint with no command to stop at is dropped. */
    public void restore(Trap trap) {
        switch (trap) {
            case Trap.Breakpoint breakpoint -> place(breakpoint);
            case Trap.Watch watch -> add(watches, watch);
        }
    }

    public boolean hasCommandFrom(int offset) {
        return skipMarks(commands.firstFrom(offset)) < commands.size();
    }

    public void delete(Trap trap) {
        breakpoints.remove(trap);
        watches.remove(trap);
        changes++;
    }

    /** Makes the {@code #} marks comments, or breakpoints again. */
    public void setMarksDeleted(boolean areDeleted) {
        areMarksDeleted = areDeleted;
        changes++;
    }

    public boolean areMarksDeleted() {
        return areMarksDeleted;
    }

    /** As {@link Commands#adoptText}. Each breakpoint stays with its command. */
    boolean adoptText(Commands other) {
        int[] places = breakpoints.stream().mapToInt(this::commandOf).toArray();
        boolean isSame = commands.adoptText(other);
        for (int i = 0; isSame && i < places.length; i++) {
            breakpoints.set(i, breakpoints.get(i).at(commands.offset(places[i])));
        }
        changes++;
        return isSame;
    }

    /** Grows whenever a trap is set, moved or deleted. */
    int changes() {
        return changes;
    }

    boolean isEmpty() {
        return breakpoints.isEmpty() && watches.isEmpty() && marks() == 0;
    }

    List<Trap.Breakpoint> breakpoints() {
        return List.copyOf(breakpoints);
    }

    List<Trap.Watch> watches() {
        return List.copyOf(watches);
    }

    int commandOf(Trap.Breakpoint breakpoint) {
        return commands.firstFrom(breakpoint.offset());
    }

    /** The command that a thread runs next, since a mark takes no turn. */
    int skipMarks(int pc) {
        int command = pc;
        while (commands.at(command) == Command.DUMP) {
            command++;
        }
        return command;
    }

    /**
     * The commands that a thread must not run at full speed if it is to be seen at one. A {@code ]} leads straight to
     * its {@code [}, past any stop.
     */
    IntStream stopsFor(int pc) {
        return commands.at(pc) == Command.OPEN ? IntStream.of(pc, commands.partner(pc)) : IntStream.of(pc);
    }

    /** A breakpoint that is there already is not set twice. */
    private Optional<Trap.Breakpoint> place(Trap.Breakpoint wanted) {
        if (!hasCommandFrom(wanted.offset())) {
            return Optional.empty();
        }
        Trap.Breakpoint placed = wanted.at(commands.offset(skipMarks(commandOf(wanted))));
        Optional<Trap.Breakpoint> same = breakpoints.stream().filter(other -> other.offset() == placed.offset()
                && other.thread().equals(placed.thread()) && other.condition().equals(placed.condition())).findAny();
        if (same.isEmpty()) {
            add(breakpoints, placed);
        }
        return Optional.of(same.orElse(placed));
    }

    private <T extends Trap> void add(List<T> list, T trap) {
        list.add(trap);
        lastNumber = Math.max(lastNumber, trap.number());
        changes++;
    }
}
