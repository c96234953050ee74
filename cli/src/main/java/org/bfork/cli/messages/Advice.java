package org.bfork.cli.messages;

import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bfork.cli.input.FirstLineWatcher;
import org.bfork.model.Note;
import org.bfork.model.Position;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.notes.NoteListener;

/** Tells the user, once for each kind, when a rule that they did not choose takes effect. Any thread may call it. */
public final class Advice {
    /** A note, and the options that it names, each with its value. */
    public record Tip(Message note, List<String> options) { }

    private final Set<Note.Kind> pending;
    private final boolean watchesInput;
    private final Consumer<Tip> printer;
    /** The note on Windows text needs both, and either may come first. */
    private final CompletableFuture<Message.Place> firstRead = new CompletableFuture<>();
    private final CompletableFuture<FirstLineWatcher.Sign> windowsText = new CompletableFuture<>();

    public Advice(Set<Note.Kind> kinds, boolean watchesInput, Consumer<Tip> printer) {
        this.pending = ConcurrentHashMap.newKeySet();
        this.watchesInput = watchesInput;
        this.printer = printer;
        pending.addAll(kinds);
        var _ = firstRead.thenAcceptBoth(windowsText, (place, sign) -> printer.accept(describe(sign, place)));
    }

    /** The options for a run of this source, with the notes that are still due. */
    public RunOptions listenTo(RunOptions options, Source source) {
        return options.withNotes(Set.copyOf(pending), new Listener(source));
    }

    /** The stream through which the program is to read its input. */
    public InputStream watch(InputStream in) {
        return watchesInput ? new FirstLineWatcher(in, windowsText::complete) : in;
    }

    private static Tip describe(FirstLineWatcher.Sign sign, Message.Place place) {
        return tip(place, switch (sign) {
            case CR_LF -> "the input's lines end in CR LF; if the program expects LF, use %s";
            case BYTE_ORDER_MARK -> "the input starts with a byte-order mark; if the program expects none, use %s";
        }, List.of("--crlf"));
    }

    private static Tip describe(Note.Kind kind, Message.Place place, boolean hasForked) {
        return switch (kind) {
            case CELL_SATURATED -> tipOnDialect(place, hasForked, "a cell saturated", "to make cells wrap, use %s",
                    "--byte-rollover");
            case POINTER_CLAMPED -> tipOnDialect(place, hasForked, "the pointer stopped at the tape's edge",
                    "to let it go on, use %s or %s", "--pointer-rollover", "--tape-edge grow");
            case FORK_IN_WORD -> tipOnDialect(place, hasForked, "a Y in a word or a sentence started a thread",
                    "to make Y a comment, use %s", "--legacy");
            case READ_PAST_END -> tip(place, "1,000 reads past the end of input left the cell unchanged; "
                    + "if the program expects a value, use %s or %s", List.of("--eof 0", "--eof -1"));
        };
    }

    /** A program that has not forked may be plain Brainfuck, and then one option mends all. */
    private static Tip tipOnDialect(Message.Place place, boolean hasForked, String event, String cure,
            String... options) {
        return hasForked ? tip(place, event + "; " + cure, List.of(options))
                : tip(place, event + "; for plain Brainfuck, use %s; " + cure,
                        Stream.concat(Stream.of("-d brainfuck"), Stream.of(options)).toList());
    }

    private static Tip tip(Message.Place place, String format, List<String> options) {
        return new Tip(Message.note(format.formatted(options.toArray())).at(place.source(), place.position()), options);
    }

    private final class Listener implements NoteListener {
        private final Source source;
        private boolean hasForked;

        Listener(Source source) {
            this.source = source;
        }

        @Override
        public void accept(Note note) {
            pending.remove(note.kind());
            printer.accept(describe(note.kind(), new Message.Place(source, note.position()), hasForked));
        }

        @Override
        public void firstFork() {
            hasForked = true;
        }

        @Override
        public void firstRead(Position position) {
            firstRead.complete(new Message.Place(source, position));
        }
    }
}
