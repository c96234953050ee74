package org.bfork.model;

/** A run that has been started. Any thread may use it. Only bfork implements this. */
public interface Run {
    /** Ends the run as {@link Ending#CANCELLED}, unless it has ended already. Returns at once. */
    void cancel();

    /**
     * Waits until every thread has ended and what was due is written. An interrupt cancels the run, and stays set.
     *
     * @return what came of the run
     */
    Result await();
}
