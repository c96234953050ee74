package org.bfork.ir.passes;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charges;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.machine.Metering;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The verifier refuses faulty IR. All other tests show that it accepts what the passes make. */
class VerifierTest {
    private static final SideExit EXIT = new SideExit(0, 0);
    private static final Op END = new Op.Exit(EXIT);

    static Stream<Arguments> faults() {
        Op.BoundsGuard unchecked = new Op.BoundsGuard(entry(0, 2), new CellRange(0, 2), true, false);
        Op.BoundsGuard low = new Op.BoundsGuard(entry(0, 1), new CellRange(0, 1), true, false);
        Op coldLoop = new Op.ColdLoop(EXIT, entry(0, 0));
        Op narrowLoop = new Op.Loop(entry(0, 0), Block.EMPTY);
        Op.Loop promoting = new Op.Loop(entry(0, 1), Block.EMPTY, null, List.of(0));
        return Stream.of(
                fault("cell 2 is not known", add(2)),
                fault("cell -1 is not known", new Op.Update(List.of(new Assign(0, Polynomial.cell(-1))))),
                fault("cell 1 is not known", new Op.Move(1), add(1)),
                fault("cell 1 is not known", new Op.Scan(1, 0, entry(0, 1), EXIT), add(1)),
                fault("cell 1 is not known", new Op.BoundedMove(-1, EXIT), add(1)),
                fault("cell 1 is not known", new Op.If(0, List.of(new Op.Move(1))), add(1)),
                fault("cell 2 is not known", new Op.If(0, List.of(new Op.BoundsGuard(entry(0, 2)))), add(2)),
                fault("cell 1 is not known", narrowLoop, add(1)),
                fault("cell 1 is not known", coldLoop, add(1)),
                fault("cell 2 is not known", new Op.Output(new SideExit(0, 2))),
                fault("cell 2 is not known", new Op.Output(new SideExit(0, 0, List.of(new Assign(2, Polynomial.ONE))))),
                fault("cell 2 is not known", new Op.Count(Charges.ofChange(2, Metering.CHANGES), EXIT)),
                fault("cell 3 is not known", new Op.Skip(new CellRange(0, 2), List.of(), List.of(),
                        List.of(Polynomial.cell(3)), Polynomial.ONE, List.of(), List.of(), Charges.NONE)),
                fault("cell 2 is not known", new Op.Loop(entry(0, 1), Block.EMPTY, null, List.of(2))),
                fault("neither checked nor proved", unchecked),
                fault("neither checked nor proved", new Op.Loop(entry(0, 1), block(low, new Op.Move(1)), low,
                List.of())), fault("next iteration needs", new Op.Loop(entry(0, 1), block(add(1), narrowLoop))),
                fault("wrong guard", new Op.Loop(entry(0, 1), block(low, new Op.Move(1)))),
                fault("does not open with a guard", new Op.Loop(entry(0, 1), block(new Op.Move(1)), low, List.of())),
                fault("too few registers", new Op.Loop(entry(0, 1), block(promoting), null, List.of(1))),
                fault("not stationary", new Op.Switch(0, 0, List.of(block(new Op.Move(1))))),
                fault("does not end with a guard", new Op.If(0, block(add(0)), block(add(0)), 0)),
                fault("assigns nothing", new Op.Update(List.of())),
                fault("cannot be reached", END, add(0)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void refuses(String words, List<Op> routine) {
        String message = assertThrows(IllegalStateException.class,
                () -> Verifier.verify(routine, Pass.REGISTER_PROMOTION, Metering.NONE)).getMessage();

        assertTrue(message.startsWith("after the pass register-promotion") && message.contains(words), message);
    }

    @Test
    void refusesCodeThatRunsOffItsEnd() {
        assertThrows(IllegalStateException.class,
                () -> Verifier.verify(List.of(new Op.BoundsGuard(entry(0, 0))), Pass.TRANSLATION, Metering.NONE));
    }

    @Test
    void runsInTheTests() {
        assertTrue(Optimiser.class.desiredAssertionStatus());
    }

    /** The operations stand under a guard for cells 0 and 1. */
    private static Arguments fault(String words, Op... ops) {
        List<Op> routine = new ArrayList<>(List.of(ops));
        routine.addFirst(new Op.BoundsGuard(entry(0, 1)));
        routine.add(END);
        return Arguments.of(words, routine);
    }

    private static OsrEntry entry(int low, int high) {
        return new OsrEntry(0, 0, new CellRange(low, high), Facts.NONE);
    }

    private static Op add(int cell) {
        return new Op.Update(List.of(Assign.add(cell, Polynomial.ONE)));
    }

    private static Block block(Op... ops) {
        return new Block(List.of(ops));
    }
}
