package org.bfork.stress.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A program with bfork's options for it, its input, and the output that it must give. */
record Sample(String name, Path file, List<String> options, Optional<Path> input, Path expected) {
    int cellBits() {
        List<String> words = Peer.words(String.join(" ", options).replace('=', ' '));
        int index = words.lastIndexOf("--cell-bits");
        return index < 0 ? 8 : Integer.parseInt(words.get(index + 1));
    }

    /** The sample for a program that copies its input. */
    Sample readingItsOutput() {
        return reading(expected);
    }

    Sample reading(Path other) {
        return new Sample(name, file, options, Optional.of(other), expected);
    }
}
