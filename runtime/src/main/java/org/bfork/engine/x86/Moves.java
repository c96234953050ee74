package org.bfork.engine.x86;

import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/** Compiles moves of the base pointer. */
final class Moves {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final Guards guards;
    private final Dialect dialect;
    private final int shift;

    Moves(Assembler asm, SlowPaths slowPaths, Guards guards, Dialect dialect) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.guards = guards;
        this.dialect = dialect;
        this.shift = CellWidth.of(dialect).shift();
    }

    void move(int distance) {
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.BASE, distance << shift);
    }

    /** May change RAX. No cell is in a register. */
    void boundedMove(Op.BoundedMove move, Cells cells) {
        boolean high = move.distance() > 0;
        int offset = move.site().offset();
        Label leave = slowPaths.leave(move.site(), cells);
        Label done = new Label();
        guards.checkEnd(high, offset + move.distance(), cells, slowPaths.later(() -> {
            Frame.emitJumpUnless(asm, high ? Frame.HIGH_IS_EDGE : Frame.LOW_IS_EDGE, leave);
            if (dialect.tapeEdge() == TapeEdge.WRAP) {
                asm.mov(Register.RAX, (move.distance() + (high ? -1 : 1) * dialect.tapeSize()) << shift);
                asm.alu(Alu.ADD, CellWidth.LONG, Frame.BASE, Register.RAX);
            } else {
                asm.lea(Frame.BASE, new Memory(high ? Frame.LAST : Frame.FIRST, -offset << shift));
            }
            asm.jump(done);
        }));
        move(move.distance());
        asm.bind(done);
    }
}
