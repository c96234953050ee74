package org.bfork.tiers;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells when a program's runs have taken about as long as the JVM will take to warm up new code for them. That depends
 * on how much of the program is hot, which the places where slices end give a sample of. Any thread may use it.
 */
final class BreakEven {
    /** For making the code. */
    private static final long FUEL_PER_ROW = 1_000;
    /** For the JVM's compiling one hot loop. */
    private static final long FUEL_PER_PLACE = 400_000;

    private final long leastFuel;
    private final AtomicLong fuel = new AtomicLong();
    private final Set<Integer> places = ConcurrentHashMap.newKeySet();

    BreakEven(long leastFuel) {
        this.leastFuel = leastFuel;
    }

    void countSlice(long spent, int endedAt) {
        fuel.addAndGet(spent);
        places.add(endedAt);
    }

    /** For code of so many rows. */
    boolean isReached(int rows) {
        return fuel.get() >= leastFuel + rows * FUEL_PER_ROW + places.size() * FUEL_PER_PLACE;
    }
}
