package org.bfork.inspect.profile;

/**
 * A loop that was reached.
 *
 * @param open the index of its {@code [}
 * @param close the index of its {@code ]}
 * @param iterations how often its body ran to the end
 * @param commands the commands that ran in it, with its brackets and its inner loops
 * @param ownCommands the same, without its inner loops
 */
public record Loop(int open, int close, long iterations, long commands, long ownCommands) { }
