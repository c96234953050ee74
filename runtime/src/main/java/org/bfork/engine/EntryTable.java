package org.bfork.engine;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Balance;
import org.bfork.ir.Entry;
import org.bfork.ir.Site;
import org.bfork.ir.Undoing;

/** The ways into one piece of {@link Code} and out of it. It is filled while that is compiled. */
public final class EntryTable {
    /** An entry, and where its code starts. */
    public record EntryPoint(Entry entry, int start) { }

    /** In an index, where the commonest facts are shared. */
    private static final int ENTRY_BYTES = 100;
    private static final int FACTS_BYTES = 100;
    private static final int SITE_BYTES = 48;
    /** For an assignment or a charge, with its polynomial. */
    private static final int VALUE_BYTES = 200;

    private final List<Site> sites = new ArrayList<>();
    private List<EntryPoint> points = new ArrayList<>();
    private long bytes;

    /** Of several entries at one command, the first serves. */
    public void addEntry(Entry entry, int start) {
        points.add(new EntryPoint(entry, start));
        bytes += ENTRY_BYTES + (entry.facts().size() > 1 ? FACTS_BYTES : 0)
                + (long) VALUE_BYTES * (entry.redo().size() + entry.owed().all().size());
    }

    /** Returns the number by which the code names this site. */
    public int addSite(Site site) {
        sites.add(site);
        Balance balance = site.balance();
        bytes += site.fixUps() instanceof Undoing ? 2 * SITE_BYTES : SITE_BYTES + (long) VALUE_BYTES
                * (site.fixUps().size() + balance.owed().all().size() + balance.advanced().all().size());
        return sites.size() - 1;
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
    public List<Site> sites() {
        return sites;
    }

    public Site site(int number) {
        return sites.get(number);
    }
}
