package org.bfork.inspect.profile;

import java.util.Optional;

/**
 * One thread of the fork tree.
 *
 * @param number its number, from 1, as in messages
 * @param path its place in the fork tree, such as {@code 1.2.1}, which no schedule changes
 * @param parent the number of its parent, or 0
 * @param depth how many ancestors it has
 * @param fork the command that started it, or -1
 * @param activity what it did
 * @param counts how often it ran each command; empty if the program is too large to count that for so many threads
 */
public record Life(long number, String path, long parent, int depth, int fork, Activity activity,
        Optional<Counts> counts) { }
