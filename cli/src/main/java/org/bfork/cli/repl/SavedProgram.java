package org.bfork.cli.repl;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.NativeText;
import org.bfork.cli.process.WholeFile;
import org.bfork.model.Source;
import picocli.CommandLine.ParseResult;

/** A draft as a file that bfork runs with the repl's options. Whatever goes wrong here is an {@link ExitException}. */
final class SavedProgram {
    private final String name;
    private final List<Piece> pieces;
    private final String text;
    private final Charset charset;

    /** @param inlineInput what followed the {@code !} of the program on the command line */
    SavedProgram(String name, Draft draft, ParseResult arguments, Optional<String> inlineInput) {
        if (draft.equals(Draft.TOO_LONG)) {
            throw ExitException.usage("cannot save: more code has run on this tape than the repl has room to keep");
        }
        this.name = name;
        this.pieces = draft.pieces();
        if (pieces.isEmpty()) {
            throw ExitException.usage("nothing to save: no code has run on this tape");
        }
        // A file's #! line is skipped, and under --inline-input any ! ends the code. In an entry both were comments.
        String code = pieces.stream().map(Piece::text).collect(Collectors.joining()).replaceFirst("^#!", "# ");
        this.text = InputOptions.INLINE.isIn(arguments)
                ? code.replace('!', ' ') + inlineInput.map(input -> "!" + input).orElse("") : code;
        this.charset = SourceOptions.ENCODING.in(arguments)
                .map(named -> named.canEncode() ? named : StandardCharsets.US_ASCII).orElse(StandardCharsets.UTF_8);
    }

    void write(boolean mayReplace) {
        try {
            Path path = NativeText.path(name).toAbsolutePath();
            if (Files.isDirectory(path) || name.endsWith("/") || name.endsWith(File.separator)) {
                throw new IOException("Is a directory");
            }
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new IOException("Not a regular file");
            }
            if (Files.exists(path) && !mayReplace) {
                throw ExitException.usage(name + " exists, so nothing was saved")
                        .withHint("give another name, or replace it with " + Directive.SAVE_OVER.usage());
            }
            WholeFile.replace(path, text.getBytes(charset));
        } catch (IOException e) {
            throw ExitException.cannot("write " + name, e);
        }
    }

    /** Where the file may first do something else than the entries did, for each reason that it may. */
    List<Message> caveats() {
        List<Message> caveats = new ArrayList<>();
        atFirst(Piece::stoppedEarly, Message.warning("the entry that starts here stopped early, but is saved whole")
                .withHint("the program may fail or never end there; edit the file, or :undo and save again"))
                .ifPresent(caveats::add);
        boolean childrenGoOn = pieces.stream().dropWhile(piece -> !piece.forked()).skip(1).anyMatch(Piece::hasCommands);
        Message forks = childrenGoOn
                ? Message.warning("the entry that starts here forks; in the file, its children run the later lines too")
                        .withHint("at the prompt they ended with the entry, and ran as under --schedule lockstep")
                : Message.note("the entry that starts here forks; --schedule lockstep runs it as the repl did");
        atFirst(Piece::forked, forks).ifPresent(caveats::add);
        return caveats;
    }

    private Optional<Message> atFirst(Predicate<Piece> sought, Message message) {
        int offset = 0;
        for (Piece piece : pieces) {
            if (sought.test(piece)) {
                Source file = Source.of(name, text);
                return Optional.of(message.at(file, file.position(offset)));
            }
            offset += piece.text().length();
        }
        return Optional.empty();
    }
}
