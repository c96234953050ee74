package org.bfork.inspect.lint;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bfork.syntax.Commands;

/** What a {@link ForkTrial} has seen of the forks at one {@code Y}. */
final class ForkSite {
    private final Commands commands;
    private final int fork;
    private final List<ChildsLoss> childsLosses = new ArrayList<>();
    private final List<ParentsLoss> parentsLosses = new ArrayList<>();
    private final List<Respawn> respawns = new ArrayList<>();
    private int children;

    ForkSite(Commands commands, int fork) {
        this.commands = commands;
        this.fork = fork;
    }

    int children() {
        return children;
    }

    /** Starts to follow a fork that has just happened, and has taken a value from the parent's cell. */
    void watch(TrialThread parent, long parentValue, TrialThread child) {
        children++;
        long cell = child.pointer();
        if (isData(parent.state.tape.cell(cell)) && !parent.isCounter(cell)) {
            childsLosses.add(new ChildsLoss(commands, fork, parent, child));
        }
        if (isData(parentValue)) {
            parentsLosses.add(new ParentsLoss(parent));
        }
        parent.counter().ifPresent(counter -> respawns.add(new Respawn(commands, fork, counter, parent, child)));
    }

    Set<Finding.Kind> slips() {
        Set<Finding.Kind> slips = EnumSet.noneOf(Finding.Kind.class);
        if (childsLosses.stream().anyMatch(ChildsLoss::isSlip)) {
            slips.add(Finding.Kind.CHILD_LOSES_CELL);
        }
        if (parentsLosses.stream().anyMatch(ParentsLoss::isSlip)) {
            slips.add(Finding.Kind.PARENT_LOSES_CELL);
        }
        if (shows(Respawn.Outcome.WORKER) || (shows(Respawn.Outcome.TWIN) && !shows(Respawn.Outcome.TREE))) {
            slips.add(Finding.Kind.RUNAWAY_CHILD);
        }
        return slips;
    }

    /** A 1 is a flag, such as an earlier fork leaves. */
    static boolean isData(long value) {
        return value != 0 && value != 1;
    }

    private boolean shows(Respawn.Outcome outcome) {
        return respawns.stream().anyMatch(respawn -> respawn.outcome() == outcome);
    }
}
