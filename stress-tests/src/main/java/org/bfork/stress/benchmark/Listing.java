package org.bfork.stress.benchmark;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One program of the manifest. The README beside that explains each key. */
record Listing(String name, Group set, boolean heldOut, String author, @Nullable String repository,
        @Nullable String commit, @Nullable String path, @Nullable String compiledFrom, @Nullable List<Piece> code,
        String options, @Nullable String inputPath, @Nullable String inputFile, @Nullable String inputText,
        String sha256, @Nullable List<Part> alsoIn) {

    /** A stretch of a generated program. */
    record Piece(String text, int times) { }

    boolean isAlsoIn(Part part) {
        return alsoIn != null && alsoIn.contains(part);
    }

    /** The first cells of its row in a table. */
    List<String> nameAndSet() {
        return List.of(name + (heldOut ? " †" : ""), set.toString());
    }
}
