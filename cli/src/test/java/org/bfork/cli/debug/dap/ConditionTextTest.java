package org.bfork.cli.debug.dap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.inspect.debug.Comparison;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [3] == 'A'               |     | 3  | EQUAL    | 'A'
            cell>100                 |     |    | GREATER  | 100
            cell -2 != 0x1F          |     | -2 | UNEQUAL  | 0x1F
            thread 2                 | 2   |    | EQUAL    |
            <= 1 && thread == 1.2    | 1.2 |    | AT_MOST  | 1
            65                       |     |    | EQUAL    | 65
            """)
    void takesAConditionApart(String text, String thread, String cell, Comparison comparison, String value) {
        assertEquals(new ConditionText(Optional.ofNullable(thread), Optional.ofNullable(cell), comparison,
                Optional.ofNullable(value)), ConditionText.parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "pointer == 1", "[1] = 2", "[1] ==", "[1] > 0 && [2] > 0", "thread != 1", "&&"})
    void refusesWhatItCannotTest(String text) {
        assertThrows(Mistake.class, () -> ConditionText.parse(text));
    }
}
