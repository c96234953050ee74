package org.bfork.cli.repl;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.process.NativeText;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes the directives, and the file after one that takes a file. */
final class ReplCompleter implements Completer {
    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        if (line.wordIndex() == 0) {
            Directive.words().forEach(word -> candidates.add(new Candidate(word)));
        } else if (Directive.named(line.words().getFirst()).filter(Directive::takesOperand).isPresent()) {
            candidates.addAll(files(line.word().substring(0, line.word().lastIndexOf('/') + 1)));
        }
    }

    private static List<Candidate> files(String folder) {
        List<Candidate> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(NativeText.path(HomeFolder.expand(folder)))) {
            for (Path entry : entries) {
                boolean isFolder = Files.isDirectory(entry);
                String name = entry.getFileName() + (isFolder ? "/" : "");
                if (TerminalText.escape(name).equals(name)) {
                    files.add(new Candidate(folder + name, name, null, null, null, null, !isFolder));
                }
            }
            return files;
        } catch (IOException _) {
            return List.of();
        }
    }
}
