package org.bfork.inspect.profile;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;
import org.bfork.tiers.CodeCache;

/** What the threads of a profiled run share. */
final class Recording {
    final Commands commands;
    final Executor executor;
    final Executor unrecorded;
    final Tallies tallies;
    final ForkTree tree;
    final Census census = new Census();
    final LongAdder commandsSoFar = new LongAdder();

    Recording(Commands commands, Engine engine) {
        this.commands = commands;
        this.executor = new CodeCache(commands).executor(engine, Metering.ITERATIONS);
        this.unrecorded = new UnrecordedExecutor(executor, commands);
        this.tallies = new Tallies(commands);
        this.tree = new ForkTree(tallies);
    }

    /** Counts the first thread in. */
    ForkTree.Entry enterFirst() {
        return started(tree.addFirst());
    }

    /** Counts a child in. */
    ForkTree.Entry enterChild(ForkTree.Entry parent, int fork) {
        return started(tree.addChild(parent, fork));
    }

    /** Sums up, once every thread has ended. */
    Profile profile(boolean serial) {
        Population population = census.population();
        List<Life> lives = tree.lives(serial, population.nanos());
        return new Profile(commands, tallies.sum(), lives, tree.groups(population.nanos()), population);
    }

    private ForkTree.Entry started(ForkTree.Entry entry) {
        entry.journal().started(census.arrive());
        return entry;
    }
}
