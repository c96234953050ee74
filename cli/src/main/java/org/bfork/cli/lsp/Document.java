package org.bfork.cli.lsp;

import org.bfork.cli.options.Script;
import org.bfork.inspect.outline.Outline;
import org.jspecify.annotations.Nullable;

/** One version of an open file. */
final class Document {
    final String uri;
    final int version;
    final Text text;
    final FileOptions options;
    final Script script;
    private @Nullable Outline outline;

    Document(String uri, int version, Text text, FileOptions options) {
        this.uri = uri;
        this.version = version;
        this.text = text;
        this.options = options;
        this.script = Script.of(Script.sourceOfFile(uri, text.string()), options.hasInlineInput());
    }

    /** For the thread that answers requests. */
    Outline outline() {
        if (outline == null) {
            outline = new Outline(script.source(), options.dialect());
        }
        return outline;
    }
}
