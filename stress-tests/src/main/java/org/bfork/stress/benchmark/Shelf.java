package org.bfork.stress.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The programs in a folder that have an expected output beside them. */
record Shelf(Path folder, List<Sample> samples) {
    static Shelf read(Path folder, @Nullable Path cases, String usualOptions) throws IOException {
        Map<String, String> options = cases == null ? Map.of() : optionsByFile(cases);
        List<Sample> samples = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                String fileName = file.getFileName().toString();
                String name = fileName.replaceFirst("\\.bf?$", "");
                Path expected = folder.resolve(name + ".out");
                if (!name.equals(fileName) && Files.exists(expected)) {
                    samples.add(new Sample(name, file, Peer.words(options.getOrDefault(fileName, usualOptions)),
                            Optional.of(folder.resolve(name + ".in")).filter(Files::exists), expected));
                }
            }
        }
        return new Shelf(folder, samples);
    }

    List<Sample> pick(List<String> names) {
        return names.stream().map(this::find).toList();
    }

    List<Sample> allBut(List<String> names) {
        return samples.stream().filter(sample -> !names.contains(sample.name())).toList();
    }

    private Sample find(String name) {
        return samples.stream().filter(sample -> sample.name().equals(name)).findFirst().orElseThrow(() ->
                new IllegalArgumentException(folder + " has no " + name + ".b or .bf with a " + name + ".out"));
    }

    /** A program's first case counts, unless it has an output of its own and so is not about the file beside it. */
    private static Map<String, String> optionsByFile(Path cases) throws IOException {
        Map<String, String> options = new HashMap<>();
        for (JsonNode group : new TomlMapper().readTree(cases.toFile())) {
            for (JsonNode entry : group) {
                if (entry.has("program") && !entry.has("stdout")) {
                    options.putIfAbsent(entry.path("program").asText(), entry.path("args").asText());
                }
            }
        }
        return options;
    }
}
