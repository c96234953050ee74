package org.bfork.engine.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.engine.Backend;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.engine.bytecode.BytecodeBackend;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Effects;
import org.bfork.ir.Facts;
import org.bfork.ir.Headroom;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.ir.RandomValues;
import org.bfork.ir.SideExit;
import org.bfork.ir.lowering.Lowering;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.syntax.Parser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded random operations, with values that programs seldom reach. Their macros do what their polynomials say, touch
 * only the cells that they declare, and come out alike in every back end and in the interpreter's fused nodes.
 */
class LoweringTest {
    private static final int OPERATIONS = 150;
    private static final int TAPES = 8;
    private static final SideExit FAILED = new SideExit(1, 0);
    private static final SideExit DONE = new SideExit(2, 0);

    /** What an operation leaves behind. */
    private record Outcome(boolean exited, List<Long> cells, long stepsLeft, int read, String written) {
        static Outcome of(boolean exited, ThreadState state) {
            return new Outcome(exited, LongStream.range(0, RandomValues.CELLS).map(state.tape::cell).boxed().toList(),
                    state.stepsLeft, state.input.position, Arrays.toString(state.output.array));
        }
    }

    static Stream<Dialect> dialects() {
        return Stream.of(8, 16, 32, 64).flatMap(bits -> Stream.of(
                Dialect.BRAINFORK.withCellBits(bits).withEof(OptionalLong.of(-1)),
                Dialect.BRAINFORK.withCellBits(bits).withCellOverflow(CellOverflow.ERROR)
                .withEof(OptionalLong.empty())));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void everyBackEndDoesWhatTheMacrosDo(Dialect dialect) {
        SplittableRandom random = new SplittableRandom(dialect.cellBits());
        List<Op.Simple> ops = Stream.generate(() -> operation(random, dialect)).limit(OPERATIONS).toList();
        List<Op> routines = new ArrayList<>();
        for (Op op : ops) {
            CellRange range = new CellRange(0, RandomValues.CELLS - 1);
            routines.addAll(List.of(new Op.BoundsGuard(new OsrEntry(0, 0, range, Facts.NONE)), op, new Op.Exit(DONE)));
        }
        List<Backend> backends = new ArrayList<>(List.of(new InterpreterBackend(), new BytecodeBackend()));
        if (NativeBackend.obstacle() == null) {
            backends.add(new NativeBackend(false));
        }
        for (Backend backend : backends) {
            Code code = backend.compile(routines, dialect, Metering.STEPS, new CompileBudget(1));
            List<EntryTable.EntryPoint> entries = code.entries().takePoints();
            for (int i = 0; i < OPERATIONS * TAPES; i++) {
                ThreadState state = thread(i, dialect);
                SideExit exit = code.run(state, entries.get(i / TAPES).start());

                assertEquals(byMacros(ops.get(i / TAPES), thread(i, dialect), dialect),
                        Outcome.of(exit.pc() == FAILED.pc(), state),
                        code.engine() + ", case " + i + ", " + ops.get(i / TAPES).getClass());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void updatesAndCountsComeToTheirPolynomials(Dialect dialect) {
        CellWidth width = CellWidth.of(dialect);
        RandomValues values = new RandomValues(new SplittableRandom(1), width);
        for (int i = 0; i < OPERATIONS * TAPES; i++) {
            Op.Update update = update(values);
            ThreadState expected = thread(i, dialect);
            Tape tape = expected.tape;
            for (Assign assign : update.assigns()) {
                tape.set(assign.offset(), assign.value().evaluate(width, tape.memory(), tape.address()));
            }
            assertEquals(Outcome.of(false, expected), byMacros(update, thread(i, dialect), dialect));

            Charges charges = charges(values, dialect);
            BigInteger left = BigInteger.valueOf(expected.stepsLeft);
            for (Charge charge : charges.all()) {
                left = left.subtract(charge.factors().stream()
                        .map(factor -> factor.evaluate(width, tape.memory(), tape.address()) & width.top())
                        .map(factor -> new BigInteger(Long.toUnsignedString(factor)))
                        .reduce(BigInteger.valueOf(charge.times()), BigInteger::multiply));
            }
            long steps = left.signum() < 0 ? expected.stepsLeft : left.longValueExact();
            Outcome counted = byMacros(new Op.Count(charges, FAILED), expected, dialect);
            assertEquals(List.of(left.signum() < 0, steps), List.of(counted.exited(), counted.stepsLeft()));
        }
    }

    /** The verifier and the analyses see only what is declared. */
    @ParameterizedTest
    @MethodSource("dialects")
    void aCellThatIsNotDeclaredNeitherMattersNorChanges(Dialect dialect) {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < OPERATIONS * TAPES; i++) {
            Op.Simple op = operation(random, dialect);
            int cell = random.nextInt(RandomValues.CELLS);
            boolean[] isRead = {false};
            op.declare(new Effects() {
                @Override
                public void reads(int other) {
                    isRead[0] |= other == cell;
                }
            });
            long before = thread(i, dialect).tape.get(cell);
            Outcome usual = byMacros(op, thread(i, dialect), dialect);
            if (!new Block(List.of(op)).writes(cell)) {
                assertEquals(before, usual.cells().get(cell));
                ThreadState varied = thread(i, dialect);
                varied.tape.set(cell, ~before);
                boolean exited = byMacros(op, varied, dialect).exited();
                varied.tape.set(cell, before);
                assertTrue(isRead[0] || usual.equals(Outcome.of(exited, varied)), "case " + i + ", " + op.getClass());
            }
        }
    }

    private static Outcome byMacros(Op.Simple op, ThreadState state, Dialect dialect) {
        Macros macros = new Macros(dialect);
        boolean done = macros.record(() -> new Lowering(macros, dialect).lower(op)).run(state, state.tape.address());
        return Outcome.of(!done && op.sideExit() != null, state);
    }

    private static ThreadState thread(int seed, Dialect dialect) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] cells = new RandomValues(random, CellWidth.of(dialect)).tape();
        ThreadState state = new ThreadState(dialect);
        System.arraycopy(cells, 0, state.tape.memory(), state.tape.address(), cells.length);
        state.fuel = 100;
        state.stepsLeft = Long.MAX_VALUE >> (random.nextBoolean() ? 0 : random.nextInt(Long.SIZE));
        state.watchesSaturation = random.nextBoolean();
        state.inputHasEnded = random.nextBoolean();
        state.input.set(new byte[] {(byte) 200}, 0, random.nextInt(2));
        state.output.set(new byte[1], 0, random.nextInt(2));
        return state;
    }

    private static Op.Simple operation(SplittableRandom random, Dialect dialect) {
        RandomValues values = new RandomValues(random, CellWidth.of(dialect));
        int offset = values.offset();
        long factor = (random.nextBoolean() ? 1 : -1) * (1L + (random.nextInt(1 << 17) >> random.nextInt(24)));
        return switch (random.nextInt(8)) {
            case 0, 1 -> update(values);
            case 2 -> new Op.BoundedAdd(offset, factor, random.nextBoolean() ? null : offset ^ 1, FAILED);
            case 3 -> new Op.Count(charges(values, dialect), FAILED);
            case 4 -> new Op.ValueGuard(offset, values.number(), random.nextBoolean(), FAILED);
            case 5 -> random.nextBoolean() ? new Op.Input(FAILED) : new Op.Output(FAILED);
            default -> new Op.Skip(random.nextBoolean() ? null : new CellRange(random.nextInt(-1, 1), 3),
                    some(random, values::polynomial), some(random, values::polynomial),
                    List.of(values.polynomial(), Polynomial.cell(offset)),
                    random.nextBoolean() ? Polynomial.ONE : values.polynomial(),
                    some(random, () -> new Headroom(values.polynomial(), values.polynomial())),
                    List.of(new Assign(values.offset(), values.polynomial())),
                    random.nextBoolean() ? Charges.NONE : charges(values, dialect));
        };
    }

    private static <T> List<T> some(SplittableRandom random, Supplier<T> one) {
        return random.nextInt(3) == 0 ? List.of(one.get()) : List.of();
    }

    /** Two of its assignments share a value. */
    private static Op.Update update(RandomValues values) {
        Polynomial shared = values.polynomial();
        return new Op.Update(List.of(Assign.add(values.offset(), shared),
                Assign.add(values.offset(), shared.times(-1)), new Assign(values.offset(), values.polynomial())));
    }

    private static Charges charges(RandomValues values, Dialect dialect) {
        Charges iteration = Charges.ofIteration(Parser.parse(Source.of("test", "[-]"), dialect), 0, Metering.STEPS);
        Charges inner = iteration.times(values.polynomial());
        return iteration.plus(inner).plus(values.offset() == 0 ? Charges.NONE : inner.times(values.polynomial()));
    }
}
