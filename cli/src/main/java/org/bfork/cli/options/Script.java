package org.bfork.cli.options;

import java.util.Optional;
import org.bfork.model.Source;

/** A program as the user gave it: its source, and under {@code --inline-input} the text after a {@code !}. */
public record Script(Source source, Optional<String> inlineInput) {
    public static Script of(Source whole, boolean hasInlineInput) {
        String text = whole.text();
        // Code on the command line keeps its #! line, whose ! is no separator either.
        int from = text.startsWith("#!") ? text.lines().findFirst().orElseThrow().length() : 0;
        int separator = hasInlineInput ? text.indexOf('!', from) : -1;
        return separator < 0 ? new Script(whole, Optional.empty())
                : new Script(whole.upTo(separator), Optional.of(text.substring(separator + 1)));
    }
}
