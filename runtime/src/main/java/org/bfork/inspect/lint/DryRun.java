package org.bfork.inspect.lint;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Runs the start of a program for a bounded time, with no input or output, to learn what holds for every input. A cell
 * that depends on input is unknown. A loop that tests one is skipped if it leaves the pointer where it was; otherwise
 * the run gives up.
 */
final class DryRun {
    /** A few hundredths of a second. */
    private static final long MAX_ROWS = 1 << 21;
    private static final long MAX_BYTES = 16 << 20;
    /** The JVM compiles a method that is called often sooner than one that loops long. */
    private static final int ROWS_AT_ONCE = 1 << 8;

    /** A command that breaks a rule of the dialect, unless the program fails or hangs before it. */
    record Fault(Finding.Kind kind, int pc) { }

    /** A thread, and the cells of its tape that depend on input. */
    private record DryThread(ThreadState state, Set<Long> unknown) {
        boolean isOnUnknownCell() {
            return !unknown.isEmpty() && unknown.contains(state.tape.pointer());
        }
    }

    private final Commands commands;
    private final Stepper stepper;
    private final CellWidth width;
    private final Ledger memory = new Ledger(new Capacity(0, MAX_BYTES, false));
    private final Deque<DryThread> waiting = new ArrayDeque<>();
    private final BitSet reached = new BitSet();
    private final BitSet entered = new BitSet();
    private final BitSet testsInput = new BitSet();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private long rowsLeft = MAX_ROWS;
    private boolean hasRead;
    /** The first command at which a thread was given up. */
    private int givenUpAt;
    private @Nullable Fault fault;

    DryRun(Commands commands) {
        this.commands = commands;
        this.stepper = new Stepper(commands);
        this.width = CellWidth.of(commands.dialect());
        this.givenUpAt = commands.size();
        waiting.push(new DryThread(new ThreadState(commands.dialect()), new HashSet<>()));
        while (!waiting.isEmpty()) {
            follow(waiting.pop());
        }
        reached.set(outermostAround(givenUpAt), commands.size());
    }

    Optional<Fault> fault() {
        return Optional.ofNullable(fault);
    }

    /** False only for a command that no input leads to. */
    boolean mayReach(int pc) {
        return reached.get(pc);
    }

    /** Whether the loop that opens here is entered on every input. */
    boolean enters(int open) {
        return entered.get(open);
    }

    /** Whether the input decides if the loop that opens here is entered. */
    boolean testsInput(int open) {
        return testsInput.get(open);
    }

    /** The command after the outermost loop, if the time ran out in one. */
    OptionalInt afterLongLoop() {
        int open = outermostAround(givenUpAt);
        return rowsLeft < 0 && commands.at(open) == Command.OPEN
                ? OptionalInt.of(commands.partner(open) + 1) : OptionalInt.empty();
    }

    /** All that the program writes, with a character for each byte, if it has ended without reading. */
    Optional<String> wholeOutput() {
        return hasRead || givenUpAt < commands.size() ? Optional.empty() : Optional.of(output.toString(ISO_8859_1));
    }

    private void follow(DryThread thread) {
        ThreadState state = thread.state();
        for (long turn = 0; state.pc < commands.size(); turn++) {
            Cancellation.poll(turn);
            int pc = state.pc;
            if (!reached.get(pc)) {
                reached.set(pc, commands.nextRow(pc));
            }
            if (--rowsLeft < 0 || !advance(thread)) {
                givenUpAt = Math.min(givenUpAt, pc);
                return;
            }
            repeatRows(thread);
        }
    }

    /**
     * Runs on while each row has run before, and meets no rule and no unknown cell. That is nearly all of a long run.
     * It keeps its place among the rows, which makes it some three times as fast as the stepper.
     */
    private void repeatRows(DryThread thread) {
        Tape tape = thread.state().tape;
        boolean wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
        int pc = thread.state().pc;
        int row = commands.rowOf(pc);
        for (long until = Math.max(0, rowsLeft - ROWS_AT_ONCE); rowsLeft > until && reached.get(pc); rowsLeft--) {
            byte symbol = commands.symbolOfRow(row);
            int operand = commands.operandOfRow(row);
            int amount = symbol == '>' || symbol == '+' ? operand - pc : pc - operand;
            if ((symbol == '>' || symbol == '<') && tape.holds(amount, amount)) {
                tape.shift(amount);
            } else if (symbol == ']') {
                row = commands.rowOf(operand) - 1;
            } else if (thread.isOnUnknownCell()) {
                break;
            } else if ((symbol == '+' || symbol == '-') && (wraps || width.fits(tape.get(), amount, 1))) {
                tape.set(tape.get() + amount);
            } else if (symbol == '[' && tape.get() == 0) {
                row = commands.rowOf(operand++);
            } else if (symbol == '[' && entered.get(pc)) {
                operand = pc + 1;
            } else {
                break;
            }
            pc = operand;
            row++;
        }
        thread.state().pc = pc;
    }

    /** Runs a row of commands. Returns false if it cannot. */
    private boolean advance(DryThread thread) {
        ThreadState state = thread.state();
        int pc = state.pc;
        Command command = commands.at(pc);
        if (thread.isOnUnknownCell()) {
            if (command == Command.OPEN) {
                return skipLoop(thread);
            }
            if (command == Command.INCREMENT || command == Command.DECREMENT) {
                state.pc = commands.nextRow(pc);
                return true;
            }
        }
        Stop stop = stepper.stride(state, memory);
        if (stop != null) {
            return serve(stop, thread);
        }
        if (command == Command.OPEN && state.pc == pc + 1) {
            entered.set(pc);
        } else if (command == Command.FORK) {
            // A child has set its cell.
            thread.unknown().remove(state.tape.pointer());
        }
        return true;
    }

    private boolean serve(Stop stop, DryThread thread) {
        ThreadState state = thread.state();
        if (stop == Stop.OFF_TAPE || stop == Stop.CELL_OVERFLOW) {
            Finding.Kind kind = stop == Stop.OFF_TAPE ? Finding.Kind.OFF_TAPE : Finding.Kind.CELL_OVERFLOW;
            fault = fault == null ? new Fault(kind, state.pc) : fault;
            return false;
        }
        switch (commands.at(state.pc)) {
            case OUTPUT -> output.write((byte) state.tape.get());
            case INPUT -> {
                hasRead = true;
                thread.unknown().add(state.tape.pointer());
            }
            default -> {
                return stop == Stop.FORK && fork(thread);
            }
        }
        state.pc++;
        return true;
    }

    private boolean fork(DryThread parent) {
        rowsLeft -= parent.unknown().size();
        if (!memory.reserve(parent.state().bytes() + 64L * parent.unknown().size())) {
            return false;
        }
        waiting.push(new DryThread(parent.state().fork(), new HashSet<>(parent.unknown())));
        parent.unknown().remove(parent.state().tape.pointer());
        return true;
    }

    private boolean skipLoop(DryThread thread) {
        ThreadState state = thread.state();
        int close = commands.partner(state.pc);
        long home = state.tape.pointer();
        if (!testsInput.get(state.pc)) {
            testsInput.set(state.pc);
            reached.set(state.pc, close + 1);
        }
        rowsLeft -= commands.rowOf(close) - commands.rowOf(state.pc);
        if (rowsLeft < 0 || !forgetWrittenCells(state.pc, home, thread.unknown())) {
            return false;
        }
        thread.unknown().remove(home);
        state.tape.set(0);
        state.pc = close + 1;
        return true;
    }

    /** Returns false if the loop forks, meets an edge, or has an iteration that ends elsewhere than it began. */
    private boolean forgetWrittenCells(int open, long home, Set<Long> unknown) {
        Dialect dialect = commands.dialect();
        Deque<Long> homes = new ArrayDeque<>();
        long pointer = home;
        for (int pc = open; pc <= commands.partner(open); pc = commands.nextRow(pc)) {
            Command command = commands.at(pc);
            switch (command) {
                case RIGHT -> pointer += commands.repeats(pc);
                case LEFT -> pointer -= commands.repeats(pc);
                case INCREMENT, DECREMENT, INPUT -> unknown.add(pointer);
                case OPEN -> homes.push(pointer);
                default -> { }
            }
            boolean meetsEdge = dialect.tapeEdge() != TapeEdge.GROW && (pointer < 0 || pointer >= dialect.tapeSize());
            if (meetsEdge || command == Command.FORK || (command == Command.CLOSE && homes.pop() != pointer)) {
                return false;
            }
        }
        return true;
    }

    /** The {@code [} of the outermost loop that holds a command, or else that command. */
    private int outermostAround(int command) {
        List<Integer> loops = commands.loopsAround(command);
        return loops.isEmpty() ? command : loops.getLast();
    }
}
