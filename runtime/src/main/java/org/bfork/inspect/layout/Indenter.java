package org.bfork.inspect.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Moves lines sideways. Code goes to the level of its loop. Lines of comment in a row move as one <i>paragraph</i>, so
 * a table keeps its shape. Side comments, and the lines that continue them, stay in their {@link CommentColumn}.
 *
 * <p>Where a paragraph or a column goes depends on its last line too, so all lines are placed before any is written.
 */
final class Indenter {
    private final ProgramText program;
    private final IndentUnit unit;
    /** By line. For a line of the open paragraph, this is still its old indentation. */
    private int[] indents = new int[16];
    /** By line. */
    private final List<@Nullable CommentColumn> columns = new ArrayList<>();
    /** The latest column at each place. */
    private final Map<Integer, CommentColumn> latest = new HashMap<>();
    /** How far the last line of code, or the last paragraph, has moved. */
    private int shift;
    private boolean followsCode;
    private @Nullable Line paragraph;
    private int paragraphStart;
    private int paragraphIndent;

    private Indenter(ProgramText program) {
        this.program = program;
        this.unit = IndentUnit.of(program);
    }

    static String apply(ProgramText program) {
        Indenter indenter = new Indenter(program);
        for (Line line = Line.first(program); line != null; line = line.next()) {
            indenter.place(line);
        }
        indenter.endParagraph();
        return indenter.write();
    }

    private void place(Line line) {
        if (line.isCode()) {
            endParagraph();
            placeCode(line);
        } else if (line.isEmpty()) {
            if (!line.startsInCommentLoop()) {
                endParagraph();
            }
            add(0, null);
        } else if (followsCode && program.charAt(line.from()) == '^' && !line.startsInCommentLoop()) {
            // It points at a command above it.
            add(Math.max(0, line.indent() + shift), null);
        } else {
            placeComment(line);
        }
        followsCode = line.isCode();
    }

    private void placeCode(Line line) {
        int indent = unit.columnOf(line);
        shift = indent - line.indent();
        SideComment comment = SideComment.of(line);
        CommentColumn column = null;
        if (comment != null) {
            int place = comment.column(line.indent());
            column = latest.get(place);
            if (column == null || !column.reaches(columns.size())) {
                column = new CommentColumn(place);
                latest.put(place, column);
            }
            column.add(comment, columns.size(), indent);
        }
        add(indent, column);
    }

    private void placeComment(Line line) {
        if (paragraph != null && paragraph.startsInCommentLoop() && !line.startsInCommentLoop()) {
            endParagraph();
        }
        CommentColumn column = latest.get(line.indent());
        if (column != null && column.isContinuedAt(columns.size()) && line.indent() != unit.columnOf(line)
                && !line.startsInCommentLoop() && !line.endsInCommentLoop()) {
            add(unit.columnOf(line), column);
            return;
        }
        if (paragraph == null) {
            paragraph = line;
            paragraphStart = columns.size();
            paragraphIndent = Integer.MAX_VALUE;
        }
        paragraphIndent = Math.min(paragraphIndent, line.indent());
        add(line.indent(), null);
        if (line.depthAfter() != line.depth()) {
            endParagraph();
        }
    }

    private void endParagraph() {
        if (paragraph == null) {
            return;
        }
        // The rest of a comment loop follows the line that opened it.
        shift = paragraph.startsInCommentLoop() ? Math.max(shift, -paragraphIndent)
                : unit.columnOf(paragraph) - paragraphIndent;
        for (int number = paragraphStart; number < columns.size(); number++) {
            indents[number] += columns.get(number) == null ? shift : 0;
        }
        paragraph = null;
    }

    private void add(int indent, @Nullable CommentColumn column) {
        if (columns.size() == indents.length) {
            indents = Arrays.copyOf(indents, 2 * indents.length);
        }
        indents[columns.size()] = indent;
        columns.add(column);
    }

    private String write() {
        StringBuilder out = new StringBuilder(program.end());
        int number = 0;
        for (Line line = Line.first(program); line != null; line = line.next(), number++) {
            if (!line.isEmpty()) {
                write(line, indents[number], columns.get(number), out);
            }
            out.append(line.lineEnd());
        }
        return out.toString();
    }

    private void write(Line line, int indent, @Nullable CommentColumn column, StringBuilder out) {
        String text = program.text();
        if (line.startsInCommentLoop() && indent == line.indent()) {
            out.append(text, line.start(), line.to());
            return;
        }
        int rest = line.from();
        unit.indent(column == null || line.isCode() ? indent : Math.max(indent, column.newColumn()), out);
        if (column != null && column.isMeant() && line.isCode()) {
            SideComment comment = SideComment.of(line);
            if (comment != null && comment.column(indent) != column.newColumn()) {
                out.append(text, rest, comment.gap()).repeat(' ', column.newColumn() - comment.endOfCode(indent));
                rest = comment.from();
            }
        }
        out.append(text, rest, line.to());
    }
}
