package org.bfork.inspect.debug;

import java.util.Optional;
import org.bfork.scheduler.ThreadPath;
import org.bfork.scheduler.lockstep.LockstepThread;

/**
 * A thread as a user has named it, whether or not it has started: by its number, or by its path in the fork tree.
 *
 * @param key the number, or {@link ThreadPath#key()}
 */
public record ThreadName(String text, boolean isPath, long key) {
    public static ThreadName ofNumber(long number) {
        return new ThreadName(Long.toString(number), false, number);
    }

    /** Empty if the text is no path. */
    public static Optional<ThreadName> ofPath(String text) {
        return ThreadPath.keyOf(text).stream().mapToObj(key -> new ThreadName(text, true, key)).findAny();
    }

    boolean names(LockstepThread thread) {
        return key == (isPath ? thread.path().key() : thread.number());
    }

    /** Where no thread is named, every one is meant. */
    static boolean includes(Optional<ThreadName> name, LockstepThread thread) {
        return name.isEmpty() || name.get().names(thread);
    }
}
