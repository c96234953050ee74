package org.bfork.cli.debug.dap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Places;
import org.bfork.cli.editor.LineTable;
import org.eclipse.lsp4j.debug.Source;
import org.jspecify.annotations.Nullable;

/** The program's file, and places in it as the editor counts them. */
final class ProgramFile {
    private final Path path;
    private final Places places;
    private final LineTable lines;
    private final Conventions conventions;

    ProgramFile(Path path, Places places, Conventions conventions) {
        this.path = path;
        this.places = places;
        this.lines = new LineTable(places.source().text());
        this.conventions = conventions;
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
        return places.position(offset).offset();
    }
}
