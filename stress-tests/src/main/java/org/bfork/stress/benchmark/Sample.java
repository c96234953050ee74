package org.bfork.stress.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A program with bfork's options for it, its input, and the output that it must give. */
record Sample(String name, Path file, List<String> options, Optional<Path> input, Digest expected) {
    int cellBits() {
        List<String> words = Peer.words(String.join(" ", options).replace('=', ' '));
        int index = words.lastIndexOf("--cell-bits");
        return index < 0 ? 8 : Integer.parseInt(words.get(index + 1));
    }

    Sample reading(Path other) {
        return new Sample(name, file, options, Optional.of(other), expected);
    }

    /** For a step that works on the program without running it, and so reads and prints nothing. */
    Sample silent() {
        return new Sample(name, file, options, Optional.empty(), Digest.of(new byte[0]));
    }
}
