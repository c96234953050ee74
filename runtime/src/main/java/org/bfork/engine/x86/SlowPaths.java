package org.bfork.engine.x86;

import java.util.ArrayList;
import java.util.List;
import org.bfork.engine.EntryTable;
import org.bfork.ir.Site;

/** Code that seldom runs. It is set aside and emitted last, so that the usual path falls straight through. */
final class SlowPaths {
    private record Path(Label label, Runnable emit) { }

    private record Way(Label label, int site, Cells cells) { }

    private final Assembler asm;
    private final EntryTable entries;
    private final List<Path> paths = new ArrayList<>();
    private final List<Way> waysOut = new ArrayList<>();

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
    Label leave(Site site, Cells cells) {
        Label label = new Label();
        waysOut.add(new Way(label, entries.addSite(site), cells));
        return label;
    }

    /** Emits the paths, and then the ways out, which all end at the label. */
    void emitAll(Label leave) {
        // A path may set aside others.
        for (int i = 0; i < paths.size(); i++) {
            Path path = paths.get(i);
            asm.bind(path.label());
            path.emit().run();
        }
        for (Way way : waysOut) {
            asm.bind(way.label());
            way.cells().emitStore(asm);
            asm.mov(Register.RAX, way.site());
            asm.jump(leave);
        }
    }
}
