package org.bfork.cli.debug.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperandsTest {
    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', value = {"010, 8, 10", "-0, 8, 0", "'-', 8, 45", "+7, 8, 7", "0x1F, 8, 31",
        "-1, 8, 255", "-0X80, 8, 128", "-1, 16, 65535", "-1, 64, 18446744073709551615"})
    void aValueIsACharacterOrANumberOfTheFormatDecimal(String word, int bits, String value) {
        assertEquals(value, Long.toUnsignedString(Operands.value(word, bits)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"256", "-129", "0x100", "0x", "0x-1", "1F", "--1", ""})
    void anyOtherValueIsAMistake(String word) {
        assertThrows(Mistake.class, () -> Operands.value(word, 8));
    }
}
