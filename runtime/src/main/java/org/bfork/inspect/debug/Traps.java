package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/** The breakpoints, the watches and the source's {@code #} marks, and which of them a command has set off. */
public final class Traps {
    private final Commands commands;
    private final List<Trap.Breakpoint> breakpoints = new ArrayList<>();
    private final List<Trap.Watch> watches = new ArrayList<>();
    /** The offsets of the breakpoints. */
    private final BitSet armed = new BitSet();
    private long marks;
    private int lastNumber;
    /** The watched cells and the command of the thread whose turn it is, from before the turn. */
    private long[] valuesBefore = {};
    private int commandBefore;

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
        return marks;
    }

    /** Sets a breakpoint on the first command at or after an offset in the text; empty if there is none. */
    public Optional<Trap.Breakpoint> breakAt(int offset) {
        int pc = skipMarks(firstCommandFrom(offset));
        if (pc == commands.size()) {
            return Optional.empty();
        }
        int found = commands.offset(pc);
        if (!armed.get(found)) {
            armed.set(found);
            breakpoints.add(new Trap.Breakpoint(++lastNumber, found));
        }
        return Optional.of(breakpointAt(found));
    }

    public boolean hasCommandFrom(int offset) {
        return skipMarks(firstCommandFrom(offset)) < commands.size();
    }

    public Trap.Watch watch(long cell, OptionalLong thread, OptionalLong value) {
        watches.add(new Trap.Watch(++lastNumber, cell, thread, value));
        valuesBefore = Arrays.copyOf(valuesBefore, watches.size());
        return watches.getLast();
    }

    public void delete(Trap trap) {
        switch (trap) {
            case Trap.Breakpoint breakpoint -> {
                breakpoints.remove(breakpoint);
                armed.clear(breakpoint.offset());
            }
            case Trap.Watch watch -> watches.remove(watch);
        }
    }

    /** Makes the {@code #} marks comments. */
    public void deleteMarks() {
        marks = 0;
    }

    /** The command that a thread runs next, since a mark takes no turn. */
    int skipMarks(int pc) {
        int command = pc;
        while (isMark(command)) {
            command++;
        }
        return command;
    }

    /** The commands that a thread must not run at full speed if it is to find the breakpoints, in any order. */
    IntStream stops() {
        return breakpoints.stream().mapToInt(breakpoint -> firstCommandFrom(breakpoint.offset()))
                .flatMap(this::stopsFor);
    }

    /** Likewise, if it is to be seen at one command. A {@code ]} leads straight to its {@code [}, past any stop. */
    IntStream stopsFor(int pc) {
        return commands.at(pc) == Command.OPEN ? IntStream.of(pc, commands.partner(pc)) : IntStream.of(pc);
    }

    /** Grows whenever there is a new breakpoint or watch. */
    int changes() {
        return lastNumber;
    }

    boolean isEmpty() {
        return breakpoints.isEmpty() && watches.isEmpty() && marks == 0;
    }

    long[] watchedCells() {
        return watches.stream().mapToLong(Trap.Watch::cell).toArray();
    }

    void beforeTurn(Lockstep.Member thread) {
        commandBefore = thread.state().pc;
        for (int i = 0; i < watches.size(); i++) {
            valuesBefore[i] = thread.state().tape.cell(watches.get(i).cell());
        }
    }

    /** Adds what the turn has set off in a live thread: the one whose turn it was, or a child that it has forked. */
    void afterTurn(Lockstep.Member thread, List<Hit> hits) {
        for (int i = 0; i < watches.size(); i++) {
            Trap.Watch watch = watches.get(i);
            long value = thread.state().tape.cell(watch.cell());
            if (value != valuesBefore[i] && watch.thread().orElse(thread.number()) == thread.number()
                    && watch.value().orElse(value) == value) {
                int offset = commands.offset(skipMarks(commandBefore));
                hits.add(new Hit.CellChanged(thread.number(), watch, offset, valuesBefore[i], value));
            }
        }
        afterArrival(thread, hits);
    }

    /** Adds what a live thread sets off by having come to its next command. */
    void afterArrival(Lockstep.Member thread, List<Hit> hits) {
        int pc = thread.state().pc;
        if (marks > 0 && isMark(pc)) {
            hits.add(new Hit.AtMark(thread.number(), commands.offset(pc)));
        }
        if (!breakpoints.isEmpty()) {
            int offset = commands.offset(skipMarks(pc));
            if (armed.get(offset)) {
                hits.add(new Hit.AtBreakpoint(thread.number(), breakpointAt(offset)));
            }
        }
    }

    int firstCommandFrom(int offset) {
        int low = 0;
        int high = commands.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (commands.offset(middle) < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private Trap.Breakpoint breakpointAt(int offset) {
        return breakpoints.stream().filter(breakpoint -> breakpoint.offset() == offset).findFirst().orElseThrow();
    }

    private boolean isMark(int pc) {
        return commands.at(pc) == Command.DUMP;
    }
}
