package org.bfork.stress.benchmark;

import java.util.List;

/** One command to time, with the sample whose streams it uses and the status that it must end with. */
record Entrant(String name, boolean isBfork, List<String> command, Sample sample, int status) {
    Entrant named(String other) {
        return new Entrant(other, isBfork, command, sample, status);
    }

    Entrant endingWith(int other) {
        return new Entrant(name, isBfork, command, sample, other);
    }
}
