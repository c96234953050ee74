package org.bfork.cli.debug.dap;

import java.net.URI;
import java.nio.file.Path;
import org.bfork.cli.debug.session.Mistake;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.InitializeRequestArgumentsPathFormat;

/** How one editor counts lines and columns and names files, and whether it can be told to look at variables again. */
record Conventions(int firstLine, int firstColumn, boolean usesUris, boolean takesInvalidation) {
    static final Conventions DEFAULT = new Conventions(1, 1, false, false);

    static Conventions of(InitializeRequestArguments editor) {
        return new Conventions(Boolean.FALSE.equals(editor.getLinesStartAt1()) ? 0 : 1,
                Boolean.FALSE.equals(editor.getColumnsStartAt1()) ? 0 : 1,
                InitializeRequestArgumentsPathFormat.URI.equals(editor.getPathFormat()),
                Boolean.TRUE.equals(editor.getSupportsInvalidatedEvent()));
    }

    /** Takes a path or a URI, since users write launch configurations by hand. */
    static Path file(String name) {
        try {
            return (name.startsWith("file:/") ? Path.of(URI.create(name)) : Path.of(name)).toAbsolutePath();
        } catch (IllegalArgumentException _) {
            throw new Mistake("'" + name + "' is not the name of a file");
        }
    }

    String nameOf(Path file) {
        return usesUris ? file.toUri().toString() : file.toString();
    }
}
