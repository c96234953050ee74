package org.bfork.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bfork.ir.Entry;
import org.bfork.ir.Site;
import org.jspecify.annotations.Nullable;

/** The ways into one piece of {@link Code} and out of it. Filled while that is compiled, and only read afterwards. */
public final class EntryTable {
    /** An entry, and where its code starts. */
    public record EntryPoint(Entry entry, int start) { }

    private final BitSet pcs = new BitSet();
    private final Map<Integer, EntryPoint> byPc = new HashMap<>();
    private final List<Site> sites = new ArrayList<>();

    /** Of several entries at one command, the first serves. */
    public void addEntry(Entry entry, int start) {
        if (!pcs.get(entry.pc())) {
            pcs.set(entry.pc());
            byPc.put(entry.pc(), new EntryPoint(entry, start));
        }
    }

    /** Returns the number by which the code names this site. */
    public int addSite(Site site) {
        sites.add(site);
        return sites.size() - 1;
    }

    public @Nullable EntryPoint at(int pc) {
        return pcs.get(pc) ? byPc.get(pc) : null;
    }

    public int count() {
        return byPc.size();
    }

    public Site site(int number) {
        return sites.get(number);
    }
}
