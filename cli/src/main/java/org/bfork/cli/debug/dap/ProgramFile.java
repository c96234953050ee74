package org.bfork.cli.debug.dap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.bfork.cli.debug.session.DebugSession;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.editor.LineTable;
import org.bfork.cli.options.Script;
import org.eclipse.lsp4j.debug.Source;
import org.jspecify.annotations.Nullable;

/** The program's file, and places in it as the editor counts them. */
final class ProgramFile {
    private final Path path;
    private final DebugSession session;
    private final Conventions conventions;
    private LineTable lines;
    private Optional<FileTime> modified;

    ProgramFile(Path path, DebugSession session, Conventions conventions) {
        this.path = path;
        this.session = session;
        this.conventions = conventions;
        this.lines = new LineTable(session.places().source().text());
        this.modified = lastModified();
    }

    /** Whether it has been written since this was last asked. */
    boolean wasSaved() {
        Optional<FileTime> before = modified;
        modified = lastModified();
        return !modified.equals(before);
    }

    /** As {@link DebugSession#adopt}. */
    boolean adopt(Script edited) {
        boolean isSame = session.adopt(edited.source());
        lines = isSame ? new LineTable(edited.source().text()) : lines;
        return isSame;
    }

    Source source() {
        Source source = new Source();
        source.setName(String.valueOf(path.getFileName()));
        source.setPath(conventions.nameOf(path));
        return source;
    }

    boolean hasName(String name) {
        try {
            return Files.isSameFile(path, Conventions.file(name));
        } catch (IOException | Mistake _) {
            return false;
        }
    }

    int line(int offset) {
        return lines.line(shown(offset)) + conventions.firstLine();
    }

    int column(int offset) {
        return lines.column(shown(offset)) + conventions.firstColumn();
    }

    int offset(int line, @Nullable Integer column) {
        return lines.offset(line - conventions.firstLine(), column == null ? 0 : column - conventions.firstColumn());
    }

    /** The end of the program is shown on the last line that has anything on it. */
    private int shown(int offset) {
        return session.places().position(offset).offset();
    }

    private Optional<FileTime> lastModified() {
        try {
            return Optional.of(Files.getLastModifiedTime(path));
        } catch (IOException _) {
            return Optional.empty();
        }
    }
}
