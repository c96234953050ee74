package org.bfork.inspect.lint;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.OptionalLong;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Stepper;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Commands;

/**
 * Finds the loops that are never entered and those that never end, by following what is known of the cells through
 * the commands once. Where it cannot tell which cell the pointer is on, it takes it to be away from the tape's edges.
 */
final class Loops {
    /** The values from low to high, unsigned; by way of the top value and 0 if low is the greater. */
    private record Range(long low, long high) {
        static final Range ZERO = new Range(0, 0);
        static final Range ZERO_OR_ONE = new Range(0, 1);

        boolean holdsZero() {
            return low == 0 || Long.compareUnsigned(low, high) > 0;
        }
    }

    /** What is known within one iteration of a loop, or outside all loops. Offsets count from where it began. */
    private static final class Iteration {
        final WrittenCells written = new WrittenCells();
        /** The cell at which the first iteration begins, if that is known. */
        final OptionalLong origin;
        int offset;
        /** Whether the offset is unknown. */
        boolean lost;
        /** The cell under the pointer. */
        Range current;
        /** The cell at offset 0. */
        Range home;

        Iteration(OptionalLong origin, Range entry) {
            this.origin = origin;
            this.current = entry;
            this.home = entry;
        }

        OptionalLong pointer() {
            return origin.isPresent() && !lost ? OptionalLong.of(origin.getAsLong() + offset) : OptionalLong.empty();
        }
    }

    private final Commands commands;
    private final Stepper stepper;
    private final ThreadState scratch;
    private final Ledger noMemory = new Ledger(new Capacity(0, 0, false));
    private final Range anything;
    private final BitSet neverEntered = new BitSet();
    private final BitSet alwaysEntered = new BitSet();
    private final BitSet endless = new BitSet();
    private final Deque<Iteration> outer = new ArrayDeque<>();
    private Iteration iteration = new Iteration(OptionalLong.of(0), Range.ZERO);

    Loops(Commands commands) {
        this.commands = commands;
        this.stepper = new Stepper(commands);
        this.scratch = new ThreadState(commands.dialect());
        this.anything = new Range(0, CellWidth.of(commands.dialect()).top());
        for (int pc = 0; pc < commands.size(); pc++) {
            Cancellation.poll(pc);
            follow(pc);
            if (neverEntered.get(pc)) {
                pc = commands.partner(pc);
            }
        }
    }

    /** Whether this is the {@code [} of a loop whose cell is always 0, as that of a comment loop is. */
    boolean isNeverEntered(int pc) {
        return neverEntered.get(pc);
    }

    /** Whether this is the {@code [} of a loop whose cell is never 0 before the first iteration. */
    boolean isAlwaysEntered(int pc) {
        return alwaysEntered.get(pc);
    }

    /** Whether this is the {@code [} of a loop whose cell is never 0 after an iteration. */
    boolean isEndless(int pc) {
        return endless.get(pc);
    }

    private void follow(int pc) {
        switch (commands.at(pc)) {
            case RIGHT -> move(1);
            case LEFT -> move(-1);
            case INCREMENT, DECREMENT ->
                    write(new Range(run(pc, iteration.current.low()), run(pc, iteration.current.high())));
            case INPUT -> write(anything);
            case FORK -> {
                iteration.lost = true;
                write(Range.ZERO_OR_ONE);
            }
            case OPEN -> open(pc);
            case CLOSE -> close(commands.partner(pc));
            case OUTPUT, DUMP, END -> { }
        }
    }

    /** What a {@code +} or {@code -} makes of a value. */
    private long run(int pc, long value) {
        scratch.pc = pc;
        scratch.tape.set(value);
        stepper.step(scratch, noMemory);
        return scratch.tape.get();
    }

    private void move(int direction) {
        iteration.offset += direction;
        iteration.lost |= hasMetAnEdge();
        if (iteration.lost) {
            iteration.current = anything;
        } else if (iteration.offset == 0) {
            iteration.current = iteration.home;
        } else {
            iteration.current = outer.isEmpty() && !iteration.written.mayHold(iteration.offset) ? Range.ZERO : anything;
        }
    }

    private boolean hasMetAnEdge() {
        long size = commands.dialect().tapeSize();
        long pointer = iteration.pointer().orElse(0);
        return switch (commands.dialect().tapeEdge()) {
            case GROW -> false;
            case WRAP -> Math.abs(iteration.offset) >= size;
            case CLAMP, ERROR -> Math.abs(iteration.offset) >= size || pointer < 0 || pointer >= size;
        };
    }

    private void write(Range value) {
        iteration.written.add(iteration.offset);
        know(value);
    }

    private void know(Range value) {
        iteration.current = value;
        if (iteration.offset == 0) {
            iteration.home = value;
        }
    }

    private void open(int pc) {
        if (iteration.current.equals(Range.ZERO)) {
            neverEntered.set(pc);
        } else {
            alwaysEntered.set(pc, !iteration.current.holdsZero());
            outer.push(iteration);
            iteration = new Iteration(iteration.pointer(), new Range(1, anything.high()));
        }
    }

    private void close(int open) {
        Iteration body = iteration;
        endless.set(open, !body.current.holdsZero());
        iteration = outer.pop();
        iteration.lost |= body.lost || body.offset != 0;
        iteration.written.addAll(body.written, iteration.offset);
        if (body.written.mayHold(-iteration.offset)) {
            iteration.home = anything;
        }
        know(Range.ZERO);
    }
}
