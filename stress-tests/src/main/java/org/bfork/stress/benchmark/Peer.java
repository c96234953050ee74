package org.bfork.stress.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Another implementation, given as a command with places to fill in. */
record Peer(List<String> template) {
    static List<Peer> all(List<String> commands) {
        return commands.stream().map(command -> new Peer(words(command))).toList();
    }

    static List<Entrant> allOn(Sample sample, List<Peer> peers) throws IOException {
        List<Entrant> entrants = new ArrayList<>();
        for (Peer peer : peers) {
            entrants.add(peer.on(sample));
        }
        return entrants;
    }

    static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
    }

    String name() {
        return template.getFirst().replaceAll(".*/", "");
    }

    Entrant on(Sample sample) throws IOException {
        List<String> command = new ArrayList<>();
        for (String word : template) {
            String filled = word.replace("{bits}", Integer.toString(sample.cellBits()))
                    .replace("{file}", sample.file().toString());
            command.add(word.contains("{code}") ? filled.replace("{code}", Files.readString(sample.file())) : filled);
        }
        return new Entrant(name(), false, command, sample, 0);
    }
}
