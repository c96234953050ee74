package org.bfork.inspect.debug;

/**
 * A thread between two commands.
 *
 * @param number the thread's number; threads count from 1 in the order of their forks
 * @param parent the number of the thread that forked it, or 0
 * @param offset where the command that it runs next lies in the text; the text's length if there is none
 * @param tape its cells and pointer
 */
public record ThreadView(long number, long parent, int offset, TapeView tape) { }
