package org.bfork.engine.x86;

import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.SideExit;
import org.jspecify.annotations.Nullable;

/** Code that seldom runs. It is set aside and emitted last, so that the usual path falls straight through. */
final class SlowPaths {
    /** @param next where it goes on; null if it ends in a jump of its own */
    private record Path(Label label, Runnable emit, @Nullable Label next) { }

    private record ExitStub(Label label, int sideExit, Cells cells) { }

    private final Assembler asm;
    private final EntryTable entries;
    private final List<Path> paths = new ArrayList<>();
    private final List<ExitStub> stubs = new ArrayList<>();

    SlowPaths(Assembler asm, EntryTable entries) {
        this.asm = asm;
        this.entries = entries;
    }

    /** A label for code that is emitted later, and then goes on at {@code next} if that is given. */
    Label later(Runnable emit, @Nullable Label next) {
        return later(new Label(), emit, next);
    }

    Label later(Label label, Runnable emit, @Nullable Label next) {
        paths.add(new Path(label, emit, next));
        return label;
    }

    /** A label for code that puts promoted cells back on the tape and takes a side exit. */
    Label leave(SideExit sideExit, Cells cells) {
        Label label = new Label();
        stubs.add(new ExitStub(label, entries.addSideExit(sideExit), cells));
        return label;
    }

    /** Emits the paths and then the side exits, which all go on to the code that is emitted next. */
    @SuppressWarnings("ReferenceEquality")
    void emitAll() {
        // A path may set aside others.
        for (int i = 0; i < paths.size(); i++) {
            Path path = paths.get(i);
            asm.bind(path.label());
            path.emit().run();
            if (path.next() != null && (i + 1 == paths.size() || paths.get(i + 1).label() != path.next())) {
                asm.jump(path.next());
            }
        }
        Label end = new Label();
        for (ExitStub stub : stubs) {
            asm.bind(stub.label());
            stub.cells().emitStore(asm);
            asm.mov(Register.RAX, stub.sideExit());
            asm.jump(end);
        }
        asm.bind(end);
    }
}
