package org.bfork.cli.debug.web;

import java.util.List;
import java.util.Locale;
import org.bfork.cli.messages.Message;
import org.jspecify.annotations.Nullable;

/**
 * A line for the user: a finding, a note, or why the program has stopped.
 *
 * @param offset the place in the text that it is about, if there is one
 * @param options the remedies, each of which gets a button
 */
record Remark(String kind, String text, List<String> hints, @Nullable Integer offset, List<String> options) {
    static Remark plain(String kind, String text) {
        return new Remark(kind, text, List.of(), null, List.of());
    }

    static Remark of(Message message) {
        Message.Place place = message.place();
        return new Remark(message.severity().name().toLowerCase(Locale.ROOT), message.text(), message.hints(),
                place == null ? null : place.position().offset(), message.remedies());
    }
}
