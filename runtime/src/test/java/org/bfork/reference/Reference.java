package org.bfork.reference;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.TapeEdge;

/** The language as the contract words it, one character at a time. It shares no logic with the runtime. */
public final class Reference {
    private static final int READS_PAST_END_FOR_NOTE = 1_000;

    private final String code;
    private final Dialect dialect;
    private final long top;
    private final Map<Integer, Integer> partners = new HashMap<>();
    private final PlainFormats.Input input;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final Map<Note.Kind, Integer> notes = new EnumMap<>(Note.Kind.class);
    private Ending ending = Ending.COMPLETED;
    private int threads = 1;
    private int valuesRead;
    private int readsPastEnd;
    private long maxSteps = Long.MAX_VALUE;
    private long taken;
    /** Counted as steps, so that a fork bomb is given up before it fills the heap. */
    private long cellsCopied;

    /**
     * All that can be seen of a run.
     *
     * @param output the bytes, in hexadecimal
     * @param fault the text offset and the thread of an error, or empty
     * @param notes the text offset of the first note of each kind
     */
    public record Trace(String output, Ending ending, List<Long> fault, Map<Note.Kind, Integer> notes) {
        /** The trace of a run on byte arrays. */
        public static Trace of(Result result, List<Note> notes) {
            Map<Note.Kind, Integer> offsets = new EnumMap<>(Note.Kind.class);
            notes.forEach(note -> offsets.merge(note.kind(), note.position().offset(), (_, _) -> -1));
            List<Long> fault = result.failure().filter(cause -> cause.position().isPresent())
                    .map(cause -> List.of((long) cause.position().get().offset(), cause.thread().getAsLong()))
                    .orElse(List.of());
            return new Trace(HexFormat.of().formatHex(result.output()), result.ending(), fault, offsets);
        }
    }

    /** A trace, and the steps that led to it. */
    public record Counted(Trace trace, long steps) {
        public static Counted of(Result result, List<Note> notes) {
            return new Counted(Trace.of(result, notes), result.steps().orElseThrow());
        }
    }

    private static final class Machine {
        private Map<Long, Long> cells = new HashMap<>();
        private long pointer;
        private int pc;
        private long number = 1;
        private boolean ended;

        long cell() {
            return cells.getOrDefault(pointer, 0L);
        }
    }

    private Reference(String code, Dialect dialect, byte[] input) {
        this.code = code;
        this.dialect = dialect;
        this.top = BigInteger.TWO.pow(dialect.cellBits()).subtract(BigInteger.ONE).longValue();
        this.input = PlainFormats.read(input, dialect);
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < code.length(); i++) {
            if (code.charAt(i) == '[') {
                open.push(i);
            } else if (code.charAt(i) == ']') {
                partners.put(i, open.peek());
                partners.put(open.pop(), i);
            }
        }
    }

    /** The run in which each child ends before its parent goes on; empty if it takes more steps than given. */
    public static Optional<Trace> serial(String code, Dialect dialect, byte[] input, long steps) {
        return serial(code, dialect, input, steps, Long.MAX_VALUE).map(Counted::trace);
    }

    /** The same under a limit on steps. */
    public static Optional<Counted> serial(String code, Dialect dialect, byte[] input, long steps, long maxSteps) {
        Reference run = new Reference(code, dialect, input);
        run.maxSteps = maxSteps;
        List<Machine> stack = new ArrayList<>(List.of(new Machine()));
        for (long step = 0; step + run.cellsCopied < steps; step++) {
            Machine failed = run.step(stack.getLast(), stack);
            if (stack.getLast().ended) {
                stack.removeLast();
            }
            if (failed != null || stack.isEmpty()) {
                return Optional.of(run.trace(failed));
            }
        }
        return Optional.empty();
    }

    /** The run in rounds, oldest thread first; empty if it takes more steps than given. */
    public static Optional<Trace> lockstep(String code, Dialect dialect, byte[] input, long steps) {
        return lockstep(code, dialect, input, steps, Long.MAX_VALUE).map(Counted::trace);
    }

    /** The same under a limit on steps. */
    public static Optional<Counted> lockstep(String code, Dialect dialect, byte[] input, long steps, long maxSteps) {
        Reference run = new Reference(code, dialect, input);
        run.maxSteps = maxSteps;
        List<Machine> live = new ArrayList<>(List.of(new Machine()));
        for (long step = 0; step + run.cellsCopied < steps; step += live.size()) {
            for (Machine machine : List.copyOf(live)) {
                Machine failed = run.step(machine, live);
                if (failed != null) {
                    return Optional.of(run.trace(failed));
                }
            }
            live.removeIf(machine -> machine.ended);
            if (live.isEmpty()) {
                return Optional.of(run.trace(null));
            }
        }
        return Optional.empty();
    }

    private Counted trace(Machine failed) {
        List<Long> fault = failed == null ? List.of() : List.of((long) failed.pc, failed.number);
        return new Counted(new Trace(HexFormat.of().formatHex(output.toByteArray()), ending, fault, notes), taken);
    }

    /** Runs one command. Returns the thread that failed, or null. */
    private Machine step(Machine machine, List<Machine> all) {
        String commands = dialect.forks() ? "<>+-.,[]Y" : "<>+-.,[]";
        while (machine.pc < code.length() && commands.indexOf(code.charAt(machine.pc)) < 0) {
            machine.pc++;
        }
        if (machine.pc == code.length()) {
            machine.ended = true;
            if (dialect.finalNewline()) {
                output.write('\n');
            }
            return null;
        }
        char command = code.charAt(machine.pc);
        if (taken == maxSteps && !fails(machine, command)) {
            ending = Ending.STEP_LIMIT;
            return machine;
        }
        switch (command) {
            case '>' -> move(machine, 1);
            case '<' -> move(machine, -1);
            case '+' -> add(machine, 1);
            case '-' -> add(machine, -1);
            case '.' -> output.writeBytes(PlainFormats.write(machine.cell(), dialect));
            case ',' -> read(machine);
            case '[' -> machine.pc = machine.cell() == 0 ? partners.get(machine.pc) : machine.pc;
            case ']' -> machine.pc = partners.get(machine.pc) - 1;
            default -> all.add(fork(machine));
        }
        taken += ending == Ending.COMPLETED || command == 'Y' ? 1 : 0;
        if (ending != Ending.COMPLETED) {
            return command == 'Y' ? all.getLast() : machine;
        }
        machine.pc++;
        return null;
    }

    private boolean fails(Machine machine, char command) {
        return switch (command) {
            case '>' -> dialect.tapeEdge() == TapeEdge.ERROR && machine.pointer == dialect.tapeSize() - 1;
            case '<' -> dialect.tapeEdge() == TapeEdge.ERROR && machine.pointer == 0;
            case '+' -> dialect.cellOverflow() == CellOverflow.ERROR && machine.cell() == top;
            case '-' -> dialect.cellOverflow() == CellOverflow.ERROR && machine.cell() == 0;
            default -> false;
        };
    }

    private Machine fork(Machine parent) {
        if (isInWord(parent.pc, -1) || isInWord(parent.pc, 1)) {
            notes.putIfAbsent(Note.Kind.FORK_IN_WORD, parent.pc);
        }
        Machine child = new Machine();
        child.cells = new HashMap<>(parent.cells);
        cellsCopied += parent.cells.size();
        child.pointer = parent.pointer;
        child.pc = parent.pc;
        child.number = ++threads;
        move(child, 1);
        if (ending == Ending.COMPLETED) {
            child.cells.put(child.pointer, 1L);
            child.pc++;
        }
        parent.cells.put(parent.pointer, 0L);
        return child;
    }

    private boolean isInWord(int fork, int direction) {
        int i = fork;
        while (i >= 0 && i < code.length() && code.charAt(i) == 'Y') {
            i += direction;
        }
        return i >= 0 && i < code.length() && Character.isLetter(code.charAt(i));
    }

    private void move(Machine machine, int direction) {
        long target = machine.pointer + direction;
        if (dialect.tapeEdge() == TapeEdge.GROW || (target >= 0 && target < dialect.tapeSize())) {
            machine.pointer = target;
        } else if (dialect.tapeEdge() == TapeEdge.WRAP) {
            machine.pointer = Math.floorMod(target, dialect.tapeSize());
        } else if (dialect.tapeEdge() == TapeEdge.CLAMP) {
            notes.putIfAbsent(Note.Kind.POINTER_CLAMPED, machine.pc);
        } else {
            ending = Ending.OFF_TAPE;
        }
    }

    private void add(Machine machine, int direction) {
        if (dialect.cellOverflow() == CellOverflow.WRAP || machine.cell() != (direction > 0 ? top : 0)) {
            machine.cells.put(machine.pointer, (machine.cell() + direction) & top);
        } else if (dialect.cellOverflow() == CellOverflow.SATURATE) {
            notes.putIfAbsent(Note.Kind.CELL_SATURATED, machine.pc);
        } else {
            ending = Ending.CELL_OVERFLOW;
        }
    }

    private void read(Machine machine) {
        if (valuesRead < input.values().size()) {
            machine.cells.put(machine.pointer, input.values().get(valuesRead++));
            return;
        }
        if (input.ending() != Ending.COMPLETED) {
            ending = input.ending();
            return;
        }
        dialect.eof().ifPresent(eof -> machine.cells.put(machine.pointer, eof & top));
        if (++readsPastEnd == READS_PAST_END_FOR_NOTE) {
            notes.put(Note.Kind.READ_PAST_END, machine.pc);
        }
    }
}
