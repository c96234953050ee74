package org.bfork.engine.x86;

import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/** Compiles moves of the base pointer. They may change RAX. */
final class Moves {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final Dialect dialect;
    private final int shift;

    Moves(Assembler asm, SlowPaths slowPaths, Dialect dialect) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.dialect = dialect;
        this.shift = CellWidth.of(dialect).shift();
    }

    void move(int distance) {
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.BASE, distance << shift);
    }

    /** The edge lies on the straight path, since this move is known to meet it. No cell is in a register. */
    void boundedMove(Op.BoundedMove move, Cells cells) {
        boolean high = move.distance() > 0;
        int target = move.sideExit().offset() + move.distance();
        Label inside = new Label();
        asm.lea(Register.RAX, cells.onTape(target));
        asm.aluFrom(Alu.CMP, CellWidth.LONG, Register.RAX, cells.windowEnd(high));
        asm.jump(high ? Condition.LESS_OR_EQUAL : Condition.GREATER_OR_EQUAL, inside);
        Frame.emitJumpUnless(asm, high ? Frame.HIGH_IS_EDGE
                : Frame.LOW_IS_EDGE, slowPaths.leave(move.sideExit(), cells));
        // Either way the base pointer goes to where the move below has to start.
        if (dialect.tapeEdge() == TapeEdge.WRAP) {
            asm.mov(Register.RAX, dialect.tapeSize() << shift);
            asm.alu(high ? Alu.SUB : Alu.ADD, CellWidth.LONG, Frame.BASE, Register.RAX);
        } else {
            asm.lea(Frame.BASE, new Memory(high ? Frame.LAST : Frame.FIRST, -target << shift));
        }
        asm.bind(inside);
        move(move.distance());
    }
}
