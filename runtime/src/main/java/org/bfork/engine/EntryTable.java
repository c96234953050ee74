package org.bfork.engine;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.CountCorrection;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.SideExit;
import org.bfork.ir.UndoList;

/** The entries and the side exits of one piece of {@link Code}. It is filled while that is compiled. */
public final class EntryTable {
    /** An entry, and where its code starts. */
    public record EntryPoint(OsrEntry entry, int start) { }

    /** In an index, where the commonest facts are shared. */
    private static final int ENTRY_BYTES = 100;
    private static final int FACTS_BYTES = 100;
    private static final int SIDE_EXIT_BYTES = 48;
    /** For an assignment or a charge, with its polynomial. */
    private static final int VALUE_BYTES = 200;

    private final List<SideExit> sideExits = new ArrayList<>();
    private List<EntryPoint> points = new ArrayList<>();
    private long bytes;

    /** Of several entries at one command, the first serves. */
    public void addEntry(OsrEntry entry, int start) {
        points.add(new EntryPoint(entry, start));
        bytes += ENTRY_BYTES + (entry.facts().size() > 1 ? FACTS_BYTES : 0)
                + (long) VALUE_BYTES * (entry.compensation().size() + entry.owed().all().size());
    }

    /** Returns the number by which the code names this side exit. */
    public int addSideExit(SideExit sideExit) {
        sideExits.add(sideExit);
        CountCorrection correction = sideExit.correction();
        bytes += sideExit.compensation() instanceof UndoList ? 2 * SIDE_EXIT_BYTES
                : SIDE_EXIT_BYTES + (long) VALUE_BYTES
                * (sideExit.compensation().size() + correction.owed().all().size()
                + correction.advanced().all().size());
        return sideExits.size() - 1;
    }

    /** Hands the entries over to their index, and keeps none. */
    public List<EntryPoint> takePoints() {
        List<EntryPoint> all = points;
        points = List.of();
        return all;
    }

    /** About how much of the heap it keeps. */
    public long bytes() {
        return bytes;
    }

    /** By their numbers. */
    public List<SideExit> sideExits() {
        return sideExits;
    }

    public SideExit sideExit(int number) {
        return sideExits.get(number);
    }
}
