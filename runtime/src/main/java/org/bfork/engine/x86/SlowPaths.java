package org.bfork.engine.x86;

import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.SideExit;

/** Code that seldom runs. It is set aside and emitted last, so that the usual path falls straight through. */
final class SlowPaths {
    private record Path(Label label, Runnable emit) { }

    private record ExitStub(Label label, int sideExit, Cells cells) { }

    private final Assembler asm;
    private final EntryTable entries;
    private final List<Path> paths = new ArrayList<>();
    private final List<ExitStub> stubs = new ArrayList<>();

    SlowPaths(Assembler asm, EntryTable entries) {
        this.asm = asm;
        this.entries = entries;
    }

    /** A label for code that is emitted later. */
    Label later(Runnable emit) {
        Label label = new Label();
        paths.add(new Path(label, emit));
        return label;
    }

    /** A label for code that puts cells back on the tape and leaves. */
    Label leave(SideExit sideExit, Cells cells) {
        Label label = new Label();
        stubs.add(new ExitStub(label, entries.addSideExit(sideExit), cells));
        return label;
    }

    /** Emits the paths, and then the side exits, which all end at the label. */
    void emitAll(Label leave) {
        // A path may set aside others.
        for (int i = 0; i < paths.size(); i++) {
            Path path = paths.get(i);
            asm.bind(path.label());
            path.emit().run();
        }
        for (ExitStub stub : stubs) {
            asm.bind(stub.label());
            stub.cells().emitStore(asm);
            asm.mov(Register.RAX, stub.sideExit());
            asm.jump(leave);
        }
    }
}
