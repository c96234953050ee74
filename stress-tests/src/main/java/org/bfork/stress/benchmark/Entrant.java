package org.bfork.stress.benchmark;

import java.util.List;
import java.util.stream.Stream;

/** One command to time, with the sample whose streams it uses and the status that it must end with. */
record Entrant(String name, boolean isBfork, List<String> command, Sample sample, int status) {
    Entrant named(String other) {
        return new Entrant(other, isBfork, command, sample, status);
    }

    /** For a command that may end before the processes that it forks: the pipe closes only after the last. */
    Entrant withItsChildren() {
        List<String> piped = Stream.concat(Stream.of("sh", "-c", "\"$@\" | cat", "sh"), command.stream()).toList();
        return new Entrant(name, isBfork, piped, sample, status);
    }

    Entrant endingWith(int other) {
        return new Entrant(name, isBfork, command, sample, other);
    }
}
