package org.bfork.inspect.debug;

import org.bfork.scheduler.ThreadPath;

/**
 * A thread between two commands.
 *
 * @param number the thread's number; threads count from 1 in the order of their forks
 * @param parent the number of the thread that forked it, or 0
 * @param place its place in the fork tree, which no schedule changes
 * @param offset where the command that it runs next lies in the text; the text's length if there is none
 * @param tape its cells and pointer
 */
public record ThreadView(long number, long parent, ThreadPath place, int offset, TapeView tape) {
    /** Such as {@code 1.2.1}. */
    public String path() {
        return place.toString();
    }
}
