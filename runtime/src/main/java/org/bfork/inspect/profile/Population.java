package org.bfork.inspect.profile;

import java.util.List;

/**
 * How many threads were alive over a run.
 *
 * @param nanos the time from the start of the first thread to the end of the last
 * @param intervalNanos the time that each peak stands for
 * @param peaks the most threads alive at once in each interval
 */
public record Population(long nanos, long intervalNanos, List<Long> peaks) { }
