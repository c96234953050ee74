package org.bfork.stress.benchmark;

import java.util.List;
import java.util.stream.Stream;

/** One command to time, with the sample whose streams it uses and the status that it must end with. */
record Entrant(String name, boolean isBfork, List<String> command, Sample sample, int status) implements Contender {
    Entrant named(String other) {
        return new Entrant(other, isBfork, command, sample, status);
    }

    /** For a command that may end before the processes that it forks: the pipe closes only after the last. */
    Entrant withItsChildren() {
        return under("sh", "-c", "\"$@\" | cat", "sh");
    }

    /** For a program whose output is not known, and that may end, fail or reach a limit. */
    Entrant withAnyVerdict() {
        return under("sh", "-c", "\"$@\" >/dev/null; case $? in 0|1|3) ;; *) exit 1;; esac", "sh");
    }

    /** Runs it through another command. */
    Entrant under(String... wrapper) {
        return new Entrant(name, isBfork, Stream.concat(Stream.of(wrapper), command.stream()).toList(), sample, status);
    }

    Entrant endingWith(int other) {
        return new Entrant(name, isBfork, command, sample, other);
    }
}
