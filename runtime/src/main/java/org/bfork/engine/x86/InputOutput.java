package org.bfork.engine.x86;

import java.util.OptionalLong;
import org.bfork.ir.SideExit;
import org.bfork.machine.CellWidth;

/** Compiles reading and writing, from and to the buffers that a thread has been lent. */
final class InputOutput {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final OptionalLong eof;

    InputOutput(Assembler asm, SlowPaths slowPaths, OptionalLong eof) {
        this.eof = eof;
        this.asm = asm;
        this.slowPaths = slowPaths;
    }

    void write(SideExit sideExit, Cells cells) {
        claimByte(Frame.OUTPUT_POSITION, Frame.OUTPUT_LIMIT, Frame.OUTPUT_ARRAY, slowPaths.leave(sideExit, cells));
        asm.load(CellWidth.BYTE, Register.RAX, cells.at(sideExit.offset()));
        asm.mov(CellWidth.BYTE, new Memory(Register.RCX, 0), Register.RAX);
    }

    void read(SideExit sideExit, Cells cells) {
        Label leave = slowPaths.leave(sideExit, cells);
        Label done = new Label();
        claimByte(Frame.INPUT_POSITION, Frame.INPUT_LIMIT, Frame.INPUT_ARRAY, slowPaths.later(() -> {
            Frame.emitJumpUnless(asm, Frame.INPUT_HAS_ENDED, leave);
            if (eof.isPresent()) {
                asm.mov(Register.RAX, eof.getAsLong());
                asm.mov(cells.width(), cells.at(sideExit.offset()), Register.RAX);
            }
            asm.jump(done);
        }));
        asm.load(CellWidth.BYTE, Register.RAX, new Memory(Register.RCX, 0));
        asm.mov(cells.width(), cells.at(sideExit.offset()), Register.RAX);
        asm.bind(done);
    }

    /** Leaves the address of a buffer's next byte in RCX and counts that byte, or jumps if there is none. */
    private void claimByte(int position, int limit, int array, Label none) {
        asm.load(CellWidth.LONG, Register.RCX, Frame.slot(position));
        asm.aluFrom(Alu.CMP, CellWidth.LONG, Register.RCX, Frame.slot(limit));
        asm.jump(Condition.GREATER_OR_EQUAL, none);
        asm.alu(Alu.ADD, CellWidth.LONG, Frame.slot(position), 1);
        asm.aluFrom(Alu.ADD, CellWidth.LONG, Register.RCX, Frame.slot(array));
    }
}
