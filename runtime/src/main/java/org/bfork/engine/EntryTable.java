package org.bfork.engine;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Balance;
import org.bfork.ir.Entry;
import org.bfork.ir.Site;
import org.bfork.ir.Undoing;

/** The ways into one piece of {@link Code} and out of it. Filled while that is compiled, and only read afterwards. */
public final class EntryTable {
    /** An entry, and where its code starts. */
    public record EntryPoint(Entry entry, int start) { }

    /** With its reach, its facts and its place in an index. */
    private static final int ENTRY_BYTES = 200;
    private static final int SITE_BYTES = 40;
    /** For an assignment or a charge, with its polynomial. */
    private static final int VALUE_BYTES = 200;

    private final List<EntryPoint> points = new ArrayList<>();
    private final List<Site> sites = new ArrayList<>();
    private long bytes;

    /** Of several entries at one command, the first serves. */
    public void addEntry(Entry entry, int start) {
        points.add(new EntryPoint(entry, start));
        bytes += ENTRY_BYTES + (long) VALUE_BYTES * (entry.redo().size() + entry.owed().all().size());
    }

    /** Returns the number by which the code names this site. */
    public int addSite(Site site) {
        sites.add(site);
        Balance balance = site.balance();
        bytes += site.fixUps() instanceof Undoing ? 2 * SITE_BYTES : SITE_BYTES + (long) VALUE_BYTES
                * (site.fixUps().size() + balance.owed().all().size() + balance.advanced().all().size());
        return sites.size() - 1;
    }

    public List<EntryPoint> points() {
        return points;
    }

    /** About how much of the heap it keeps. */
    public long bytes() {
        return bytes;
    }

    public Site site(int number) {
        return sites.get(number);
    }
}
