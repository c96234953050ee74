package org.bfork.inspect.profile;

/**
 * Threads that came too late to be followed one by one.
 *
 * @param fork the {@code Y} that started them, or -1 for the one group that takes the threads of any other
 * @param activity what they did together
 */
public record Group(int fork, Activity activity) { }
