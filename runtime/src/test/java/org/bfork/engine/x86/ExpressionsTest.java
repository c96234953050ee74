package org.bfork.engine.x86;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.SplittableRandom;
import org.bfork.engine.EntryTable;
import org.bfork.ir.RandomValues;
import org.bfork.ir.lowering.Operator;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.junit.jupiter.api.Test;

/** Seeded trees of every operator, deeper than there are registers, come to what {@link Operator#apply} says. */
class ExpressionsTest {
    private static final long TEMPORARY = 0x1234_5678_9ABCL;

    private final SplittableRandom random = new SplittableRandom(22);
    private final RandomValues values = new RandomValues(random, CellWidth.LONG);

    private record Tree(Value value, long expected) { }

    @Test
    void aValueIsRightAndKeepsTheTemporary() {
        assumeTrue(NativeBackend.obstacle() == null);
        for (int i = 0; i < 1_000; i++) {
            Tree tree = tree(5);
            CodeBuffer code = new CodeBuffer();
            Assembler asm = new Assembler(code);
            SlowPaths slowPaths = new SlowPaths(asm, new EntryTable());
            asm.push(Frame.ZERO);
            asm.mov(Frame.ZERO, 0);
            asm.mov(Expressions.TEMPORARY, TEMPORARY);
            new Expressions(asm, slowPaths, new Cells(CellWidth.LONG, Metering.NONE))
                    .load(tree.value().with(Operator.ADD, new Value.Temporary()));
            asm.pop(Frame.ZERO);
            asm.ret();
            slowPaths.emitAll();

            assertEquals(tree.expected() + TEMPORARY, new CodePages(code.toArray()).call(), tree::toString);
        }
    }

    private Tree tree(int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            long number = values.number();
            return random.nextInt(5) == 0 ? new Tree(new Value.Temporary(), TEMPORARY)
                    : new Tree(new Value.Constant(number), number);
        }
        Tree left = tree(depth - 1);
        Tree right = tree(depth - 1);
        Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
        return operator == Operator.DIVIDE && right.expected() == 0 ? left
                : new Tree(left.value().with(operator, right.value()),
                operator.apply(left.expected(), right.expected()));
    }
}
