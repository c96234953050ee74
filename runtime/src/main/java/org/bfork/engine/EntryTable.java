package org.bfork.engine;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Entry;
import org.bfork.ir.Site;

/** The ways into one piece of {@link Code} and out of it. Filled while that is compiled, and only read afterwards. */
public final class EntryTable {
    /** An entry, and where its code starts. */
    public record EntryPoint(Entry entry, int start) { }

    private final List<EntryPoint> points = new ArrayList<>();
    private final List<Site> sites = new ArrayList<>();

    /** Of several entries at one command, the first serves. */
    public void addEntry(Entry entry, int start) {
        points.add(new EntryPoint(entry, start));
    }

    /** Returns the number by which the code names this site. */
    public int addSite(Site site) {
        sites.add(site);
        return sites.size() - 1;
    }

    public List<EntryPoint> points() {
        return points;
    }

    public Site site(int number) {
        return sites.get(number);
    }
}
