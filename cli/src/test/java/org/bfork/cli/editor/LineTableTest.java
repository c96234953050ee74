package org.bfork.cli.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineTableTest {
    private final LineTable lines = new LineTable("a\r\n😀b\r\rc\n");

    @Test
    void endsALineAtCrOrLfOrBoth() {
        assertEquals(List.of(1, 6, 7, 9, 10), IntStream.range(0, lines.lines()).mapToObj(lines::end).toList());
    }

    @Test
    void countsColumnsInUtf16Units() {
        assertEquals(List.of(1, 2, 5), List.of(lines.line(5), lines.column(5), lines.offset(1, 2)));
    }

    @Test
    void takesAPlaceOutsideTheTextForTheNearestInIt() {
        assertEquals(List.of(1, 10, 0, 3),
                List.of(lines.offset(0, 99), lines.offset(99, 0), lines.offset(-1, 5), lines.offset(1, -1)));
    }
}
