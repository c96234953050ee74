package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;
import org.bfork.scheduler.lockstep.LockstepThread;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/** Finds what each turn of a move sets off: the traps as they were when it was made, and the move's event. */
final class Detector {
    private final Commands commands;
    private final Traps traps;
    private final Goal goal;
    private final int trapChanges;
    private final boolean hasTraps;
    private final List<Trap.Breakpoint> breakpoints;
    private final BitSet commandsWithBreakpoints = new BitSet();
    private final List<Trap.Watch> watches;
    private final List<ThreadName> namedThreads;
    /** These two are from before the turn. */
    private final long[] watchedValues;
    private int command;

    Detector(Commands commands, Traps traps, Goal goal) {
        this.commands = commands;
        this.traps = traps;
        this.goal = goal;
        this.trapChanges = traps.changes();
        this.hasTraps = !traps.isEmpty();
        this.breakpoints = traps.breakpoints();
        this.watches = traps.watches();
        this.namedThreads = Stream.concat(traps.all().stream().map(Trap::thread), Stream.of(goal.thread()))
                .flatMap(Optional::stream).distinct().toList();
        this.watchedValues = new long[watches.size()];
        breakpoints.forEach(breakpoint -> commandsWithBreakpoints.set(traps.commandOf(breakpoint)));
    }

    boolean isOutOfDate() {
        return trapChanges != traps.changes();
    }

    /** Whether some trap or the goal is for this thread alone. */
    boolean isNamed(LockstepThread thread) {
        for (ThreadName name : namedThreads) {
            if (name.names(thread)) {
                return true;
            }
        }
        return false;
    }

    /** The commands that the named threads, or else the others, must not run at full speed. They ascend. */
    int[] stops(boolean ofNamed) {
        IntStream ofBreakpoints = breakpoints.stream().filter(trap -> ofNamed || trap.thread().isEmpty())
                .mapToInt(traps::commandOf).flatMap(traps::stopsFor);
        return IntStream.concat(ofBreakpoints, goal.stops().stream().filter(_ -> ofNamed).mapToInt(Integer::intValue))
                .filter(pc -> pc < commands.size()).distinct().sorted().toArray();
    }

    /** The cells that they must not change at full speed. */
    long[] watchedCells(boolean ofNamed) {
        return watches.stream().filter(trap -> ofNamed || trap.thread().isEmpty()).mapToLong(Trap.Watch::cell)
                .toArray();
    }

    void beforeTurn(LockstepThread thread) {
        command = thread.state().pc;
        for (int i = 0; i < watchedValues.length; i++) {
            watchedValues[i] = thread.state().tape.cell(watches.get(i).cell());
        }
    }

    /** Adds what the turn has set off. A thread that has run ahead sets off nothing before its last step. */
    void afterTurn(LockstepThread thread, Turn turn, List<Hit> hits) {
        if (hasTraps && !thread.hasEnded() && !thread.isAhead()) {
            findTraps(thread, hits);
        }
        if (hasTraps && turn.child != null) {
            findTraps(turn.child, hits);
        }
        if (goal.event().isPresent()) {
            findEvent(thread, turn, hits);
        }
    }

    /** The breakpoints and marks at which a thread stands. */
    List<Hit> trapsAt(LockstepThread thread) {
        List<Hit> hits = new ArrayList<>();
        beforeTurn(thread);
        findTraps(thread, hits);
        return hits;
    }

    private void findEvent(LockstepThread thread, Turn turn, List<Hit> hits) {
        LockstepThread child = turn.child;
        if (turn.hasWritten && goal.isAt(Event.OUTPUT, thread)) {
            // What a thread writes as it ends is the final newline.
            long value = thread.hasEnded() ? '\n'
                    : thread.state().tape.get() & CellWidth.ofOutput(commands.dialect()).top();
            hits.add(new Hit.Wrote(thread.number(), thread.path().toString(), value));
        } else if (thread.hasEnded() && goal.isAt(Event.END, thread)) {
            hits.add(new Hit.Ended(thread.number(), thread.path().toString()));
        } else if (child != null && (goal.isAt(Event.FORK, thread) || goal.isAt(Event.FORK, child))) {
            hits.add(new Hit.Forked(goal.isAt(Event.FORK, thread) ? thread.number() : child.number(),
                    thread.number(), child.number(), child.path().toString()));
        }
    }

    private void findTraps(LockstepThread thread, List<Hit> hits) {
        Tape tape = thread.state().tape;
        for (int i = 0; i < watchedValues.length; i++) {
            Trap.Watch watch = watches.get(i);
            long value = tape.cell(watch.cell());
            if (value != watchedValues[i] && ThreadName.includes(watch.thread(), thread)
                    && watch.value().orElse(value) == value) {
                int offset = commands.offset(traps.skipMarks(command));
                hits.add(new Hit.CellChanged(thread.number(), watch, offset, watchedValues[i], value));
            }
        }
        int pc = thread.state().pc;
        if (traps.marks() > 0 && commands.at(pc) == Command.DUMP) {
            hits.add(new Hit.AtMark(thread.number(), commands.offset(pc)));
        }
        if (!breakpoints.isEmpty() && commandsWithBreakpoints.get(traps.skipMarks(pc))) {
            int offset = commands.offset(traps.skipMarks(pc));
            for (Trap.Breakpoint breakpoint : breakpoints) {
                if (breakpoint.offset() == offset && ThreadName.includes(breakpoint.thread(), thread)
                        && (breakpoint.condition().isEmpty() || holds(breakpoint.condition().get(), tape))) {
                    hits.add(new Hit.AtBreakpoint(thread.number(), breakpoint));
                }
            }
        }
    }

    private static boolean holds(Trap.Condition condition, Tape tape) {
        return condition.comparison().holds(
                condition.cell().isPresent() ? tape.cell(condition.cell().getAsLong()) : tape.get(), condition.value());
    }
}
