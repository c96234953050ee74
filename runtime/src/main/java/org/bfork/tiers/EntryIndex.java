package org.bfork.tiers;

import java.util.List;
import org.bfork.engine.Code;
import org.bfork.engine.EntryTable;
import org.bfork.ir.OsrEntry;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entry of a version's code at a command. One thread adds, and any may look without a lock: what it finds
 * is immutable, and what it misses only leaves it in cold code for longer.
 */
final class EntryIndex {
    private static final int PAGE_BITS = 6;
    private static final int PAGE_ROWS = 1 << PAGE_BITS;

    private final Commands commands;
    /** By row. Most pages of a large program are never needed. */
    private final @Nullable CompiledEntry[] @Nullable [] pages;
    /** A bit for each row. */
    private final long[] compiledLoops;
    private int size;

    EntryIndex(Commands commands) {
        this.commands = commands;
        this.pages = new CompiledEntry[(commands.rows() >> PAGE_BITS) + 1][];
        this.compiledLoops = new long[commands.rows() / Long.SIZE + 1];
    }

    /** The entries take the place of any that earlier code had at their commands. */
    void add(Code code) {
        List<EntryTable.EntryPoint> points = code.entries().takePoints();
        for (int i = points.size() - 1; i >= 0; i--) {
            OsrEntry entry = points.get(i).entry();
            int row = commands.rowOf(entry.pc());
            @Nullable CompiledEntry[] page = pages[row >> PAGE_BITS];
            if (page == null) {
                page = new CompiledEntry[PAGE_ROWS];
                pages[row >> PAGE_BITS] = page;
            }
            size += page[row % PAGE_ROWS] == null ? 1 : 0;
            page[row % PAGE_ROWS] = CompiledEntry.of(code, points.get(i).start(), entry);
        }
    }

    /** The code so far has been made of this loop, among others. */
    void addLoop(int loop) {
        int row = commands.rowOf(loop);
        compiledLoops[row / Long.SIZE] |= 1L << row;
    }

    /** Whether the loop that opens at a row has been compiled, and yet has no entry. */
    boolean isDropped(int row) {
        return (compiledLoops[row / Long.SIZE] & 1L << row) != 0 && !has(row);
    }

    @Nullable CompiledEntry at(int pc) {
        CompiledEntry entry = inRow(commands.rowOf(pc));
        return entry != null && entry.pc() == pc ? entry : null;
    }

    boolean has(int row) {
        return inRow(row) != null;
    }

    /** Another thread than the one that adds may get a stale answer. */
    int size() {
        return size;
    }

    private @Nullable CompiledEntry inRow(int row) {
        @Nullable CompiledEntry[] page = pages[row >> PAGE_BITS];
        return page == null ? null : page[row % PAGE_ROWS];
    }
}
