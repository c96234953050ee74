package org.bfork.cli.debug.web;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.bfork.cli.messages.Message;
import org.jspecify.annotations.Nullable;

/**
 * A line for the user: a finding, a note, or why the program has stopped.
 *
 * @param offset the place in the text that it is about, if there is one
 * @param options those that it names and that a button can apply
 */
record Remark(String kind, String text, List<String> hints, @Nullable Integer offset, List<String> options) {
    private static final List<String> CURES = List.of("-d brainfuck", "--byte-rollover", "--pointer-rollover",
            "--cell-overflow wrap", "--cell-overflow saturate", "--tape-edge grow", "--legacy", "--lenient-brackets",
            "--eof 0", "--eof -1", "--crlf");

    static Remark plain(String kind, String text) {
        return new Remark(kind, text, List.of(), null, List.of());
    }

    static Remark of(Message message) {
        String wording = message.text() + " " + String.join(" ", message.hints());
        List<String> options =
                CURES.stream().filter(wording::contains).sorted(Comparator.comparingInt(wording::indexOf)).toList();
        Message.Place place = message.place();
        return new Remark(message.severity().name().toLowerCase(Locale.ROOT), message.text(), message.hints(),
                place == null ? null : place.position().offset(), options);
    }
}
