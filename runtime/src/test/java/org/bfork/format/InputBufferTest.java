package org.bfork.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.format.ReadResult.Rejection;
import org.bfork.format.ReadResult.Value;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Format;
import org.bfork.reference.PlainFormats;
import org.bfork.reference.RandomInputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class InputBufferTest {
    private static final Dialect NUMBERS = Dialect.BRAINFORK.withInputFormat(Format.DECIMAL);
    private static final Dialect CHARACTERS = Dialect.BRAINFORK.withInputFormat(Format.UTF8);

    /** All that a buffer gives: values, and then the end or a rejection. */
    private record Outcome(List<Long> values, ReadResult last) { }

    @ParameterizedTest
    @EnumSource(names = {"UTF8", "DECIMAL"})
    void readsAsTheReferenceDoesWhereverTheTextIsCut(Format format) {
        Random random = new Random(24);
        Set<Ending> endings = EnumSet.noneOf(Ending.class);
        for (int i = 0; i < 3_000; i++) {
            Dialect dialect = Dialect.BRAINFORK.withInputFormat(format).withCellBits(8 << random.nextInt(4));
            byte[] text = RandomInputs.generate(random, dialect, random.nextInt(12), 15);
            Outcome whole = read(dialect, text, () -> InputBuffer.BLOCK_BYTES);
            Ending ending = whole.last() instanceof Rejection rejection ? rejection.ending() : Ending.COMPLETED;
            String label = HexFormat.of().formatHex(text);

            assertEquals(PlainFormats.read(text, dialect), new PlainFormats.Input(whole.values(), ending), label);
            assertEquals(whole, read(dialect, text, () -> 1), label);
            assertEquals(whole, read(dialect, text, () -> random.nextInt(9)), label);
            endings.add(ending);
        }
        assertEquals(format == Format.DECIMAL ? 3 : 2, endings.size());
    }

    @ParameterizedTest
    @EnumSource(names = {"UTF8", "DECIMAL"})
    void aLongTextLosesNothingBetweenBlocks(Format format) {
        Dialect dialect = Dialect.BRAINFORK.withInputFormat(format).withCellBits(64);
        byte[] text = RandomInputs.generate(new Random(1), dialect, 100_000, 0);

        assertEquals(new Outcome(PlainFormats.read(text, dialect).values(), Nothing.END),
                read(dialect, text, () -> InputBuffer.BLOCK_BYTES));
    }

    @Test
    void aFaultInUtf8TakesNoCharacterWithIt() {
        // The Unicode Standard's example of substituting maximal subparts.
        byte[] text = HexFormat.of().parseHex("61f18080e180c262806380bf64");

        assertEquals("a\ufffd\ufffd\ufffdb\ufffdc\ufffd\ufffdd".chars().asLongStream().boxed().toList(),
                read(CHARACTERS.withCellBits(16), text, () -> 1).values());
    }

    @Test
    void aNumberIsThereAtItsEnterAndNoSooner() {
        InputBuffer buffer = new InputBuffer(NUMBERS);

        assertEquals(Nothing.NOT_YET, pollAfter(buffer, "1"));
        assertEquals(new Value(12), pollAfter(buffer, "2\r"));
        assertEquals(Nothing.NOT_YET, buffer.poll());
        assertEquals(new Value(3), pollAfter(buffer, "\n3\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 41   | INPUT_OUT_OF_RANGE
            x | 41   | INPUT_MALFORMED
            , | 41   | INPUT_MALFORMED
            0 | 4097 | INPUT_MALFORMED""")
    void aWordWithoutEndIsRejectedEarly(String letter, int length, Ending ending) {
        InputBuffer buffer = new InputBuffer(NUMBERS.withCellBits(64));

        assertEquals(Nothing.NOT_YET, pollAfter(buffer, letter.repeat(length - 1)));
        Rejection rejection = assertInstanceOf(Rejection.class, pollAfter(buffer, letter));
        assertEquals(ending, rejection.ending());
        assertTrue(rejection.cause().contains('"' + letter.repeat(40) + "...\""), rejection.cause());
        assertEquals(rejection, buffer.poll());
    }

    @Test
    void aRejectionQuotesTheWordAndSaysWhatIsWrong() {
        assertEquals("the input \"1.5\" is not a whole number", cause(NUMBERS, "1 1.5 2"));
        assertEquals("the input \"1,000\" is not a whole number; a comma must directly follow a number, with "
                + "white space after it", cause(NUMBERS, "1,000"));
        assertEquals("the input \"-129,\" does not fit a cell of 8 bits, which takes -128 to 255",
                cause(NUMBERS, "-129, 1"));
        assertEquals("the input \"0x10000000000000000\" does not fit a cell of 64 bits, which takes "
                + "-9223372036854775808 to 18446744073709551615",
                cause(NUMBERS.withCellBits(64), "0x10000000000000000"));
        assertEquals("the input \"\\xff\\xfe1\\x00\" is not a whole number; it starts with the byte-order mark of "
                + "UTF-16, and has to be saved as UTF-8", cause(NUMBERS, "\u00ff\u00fe1\0"));
        assertEquals("the input \"Ж\" (U+0416) does not fit a cell of 8 bits", cause(CHARACTERS, "\u00d0\u0096"));
        assertEquals("the input \"\\xe9\" is not UTF-8, so it reads as U+FFFD, which does not fit a cell of 8 bits; "
                + "save the input as UTF-8", cause(CHARACTERS, "caf\u00e9!"));
    }

    @Test
    void aQuotationHidesNothingAndCommandsNoTerminal() {
        assertEquals("the input \"\\x1b[2J1\\u{a0}000\\u{202e}\" is not a whole number",
                cause(NUMBERS, new String("\033[2J1\u00a0000\u202e".getBytes(UTF_8), ISO_8859_1)));
        assertEquals("the input \"x" + "Ж".repeat(19) + "...\" is not a whole number",
                cause(NUMBERS, "x" + "\u00d0\u0096".repeat(30)));
    }

    @Test
    void aCopyGoesOnByItself() {
        InputBuffer buffer = new InputBuffer(NUMBERS);
        assertEquals(new Value(1), pollAfter(buffer, "1 2 3"));
        InputBuffer copy = new InputBuffer(buffer);

        assertEquals(List.of(new Value(2), Nothing.NOT_YET, new Value(34)),
                List.of(buffer.poll(), buffer.poll(), pollAfter(buffer, "4 ")));
        assertEquals(List.of(new Value(2), Nothing.NOT_YET, new Value(35)),
                List.of(copy.poll(), copy.poll(), pollAfter(copy, "5 ")));
    }

    private static String cause(Dialect dialect, String bytes) {
        return assertInstanceOf(Rejection.class, read(dialect, bytes.getBytes(ISO_8859_1), () -> 1).last()).cause();
    }

    private static ReadResult pollAfter(InputBuffer buffer, String text) {
        buffer.add(text.getBytes(UTF_8), 0, text.length());
        return buffer.poll();
    }

    /** Every block comes in the same array, as it does from a stream. */
    private static Outcome read(Dialect dialect, byte[] text, IntSupplier blockBytes) {
        InputBuffer buffer = new InputBuffer(dialect);
        ByteArrayInputStream stream = new ByteArrayInputStream(text);
        byte[] block = new byte[Math.min(text.length, InputBuffer.BLOCK_BYTES)];
        List<Long> values = new ArrayList<>();
        while (true) {
            ReadResult result = buffer.poll();
            if (result instanceof Value(long value)) {
                values.add(value);
            } else if (result != Nothing.NOT_YET) {
                return new Outcome(values, result);
            } else if (stream.available() == 0) {
                buffer.end();
            } else {
                Arrays.fill(block, (byte) '?');
                buffer.add(block, 0, stream.read(block, 0, Math.min(block.length, blockBytes.getAsInt())));
            }
        }
    }
}
