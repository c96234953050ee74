package org.bfork.cli.messages;

import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bfork.cli.input.FirstLineWatcher;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.bfork.model.Note;
import org.bfork.model.Position;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.notes.NoteListener;

/** Tells the user, once for each kind, when a rule that they did not choose takes effect. Any thread may call it. */
public final class Advice {
    private final Set<Note.Kind> pending;
    private final Set<FirstLineWatcher.Sign> signs;
    private final Dialect dialect;
    private final Consumer<Message> printer;
    /** The note on Windows text needs both, and either may come first. */
    private final CompletableFuture<Supplier<Message.Place>> firstRead = new CompletableFuture<>();
    private final CompletableFuture<FirstLineWatcher.Sign> windowsText = new CompletableFuture<>();

    public Advice(Set<Note.Kind> kinds, Set<FirstLineWatcher.Sign> signs, Dialect dialect, Consumer<Message> printer) {
        this.pending = ConcurrentHashMap.newKeySet();
        this.signs = signs;
        this.dialect = dialect;
        this.printer = printer;
        pending.addAll(kinds);
        var _ = firstRead.thenAcceptBoth(windowsText, (place, sign) -> printer.accept(describe(sign, place.get())));
    }

    /** The options for a run of this source, with the notes that are still due. */
    public RunOptions listenTo(RunOptions options, Source source) {
        return listenTo(options, () -> source);
    }

    /** Likewise for a source whose comments may change during the run. */
    public RunOptions listenTo(RunOptions options, Supplier<Source> source) {
        return options.withNotes(Set.copyOf(pending), new Listener(source));
    }

    /** The stream through which the program is to read its input. */
    public InputStream watch(InputStream in) {
        return signs.isEmpty() ? in : new FirstLineWatcher(in, signs, windowsText::complete);
    }

    private static Message describe(FirstLineWatcher.Sign sign, Message.Place place) {
        return Message.note(switch (sign) {
            case CR_LF -> "the input's lines end in CR LF; if the program expects LF, use --crlf";
            case BYTE_ORDER_MARK -> "the input starts with a byte-order mark; if the program expects none, use --crlf";
        }, "--crlf").at(place.source(), place.position());
    }

    private Message describe(Note.Kind kind, boolean hasForked) {
        return switch (kind) {
            case CELL_SATURATED -> saturationNote(hasForked);
            case POINTER_CLAMPED -> ruleNote(hasForked, "the pointer stopped at the tape's edge",
                    "to let it go on, use --pointer-rollover or --tape-edge grow",
                    "--pointer-rollover", "--tape-edge grow");
            case FORK_IN_WORD -> ruleNote(hasForked, "a Y in a word or a sentence started a thread",
                    "to make Y a comment, use --legacy", "--legacy");
            case READ_PAST_END -> Message.note("1,000 reads past the end of input left the cell unchanged; "
                    + "if the program expects a value, use --eof 0 or --eof -1", "--eof 0", "--eof -1");
        };
    }

    /** A program on numbers or characters may well need more room in a cell, and no wrapping. */
    private Message saturationNote(boolean hasForked) {
        boolean usesBytes = dialect.inputFormat() == Format.BYTES && dialect.outputFormat() == Format.BYTES;
        Optional<String> wider = usesBytes ? Optional.empty() : Failures.widerCells(dialect);
        return ruleNote(hasForked, "a cell saturated", "to make cells wrap, use --byte-rollover"
                + wider.map(option -> "; for larger values, use " + option).orElse(""),
                Stream.concat(Stream.of("--byte-rollover"), wider.stream()).toArray(String[]::new));
    }

    /** A program that has not forked may be plain Brainfuck, and then one option mends all. */
    private static Message ruleNote(boolean hasForked, String event, String advice, String... remedies) {
        return hasForked ? Message.note(event + "; " + advice, remedies)
                : Message.note(event + "; for plain Brainfuck, use -d brainfuck; " + advice,
                        Stream.concat(Stream.of("-d brainfuck"), Stream.of(remedies)).toArray(String[]::new));
    }

    private final class Listener implements NoteListener {
        private final Supplier<Source> source;
        private boolean hasForked;

        Listener(Supplier<Source> source) {
            this.source = source;
        }

        @Override
        public void accept(Note note) {
            pending.remove(note.kind());
            printer.accept(describe(note.kind(), hasForked).at(source.get(), note.position()));
        }

        @Override
        public void firstFork() {
            hasForked = true;
        }

        @Override
        public void firstRead(Supplier<Position> position) {
            firstRead.complete(() -> new Message.Place(source.get(), position.get()));
        }
    }
}
