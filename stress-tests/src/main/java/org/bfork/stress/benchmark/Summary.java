package org.bfork.stress.benchmark;

import java.util.stream.DoubleStream;

/** One figure for many programs. It is NaN if there are none, or if one of theirs is. */
final class Summary {
    private Summary() { }

    static double geometricMean(DoubleStream ratios) {
        return Math.exp(ratios.map(Math::log).average().orElse(Double.NaN));
    }

    static double worst(DoubleStream figures) {
        return figures.max().orElse(Double.NaN);
    }
}
