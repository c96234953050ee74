package org.bfork.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.machine.Bytes;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.bfork.reference.PlainFormats;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EncoderTest {
    static Stream<Dialect> dialects() {
        return Stream.of(Format.UTF8, Format.DECIMAL).flatMap(format -> Stream.of(8, 16, 32, 64)
                .map(Dialect.BRAINFORK.withOutputFormat(format)::withCellBits));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void valuesWhereTheTextGetsLongerAreWrittenAsTheReferenceDoes(Dialect dialect) {
        for (long value : edges(dialect)) {
            assertArrayEquals(PlainFormats.write(value, dialect), Encoder.of(dialect).encode(value), "" + value);
        }
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void stagedValuesFitTheirRoomWhateverTheyAre(Dialect dialect) {
        Random random = new Random(24);
        Encoder encoder = Encoder.of(dialect);
        long[] edges = edges(dialect);
        int written = 0;
        for (int limit = 0; limit < 300; limit++) {
            Bytes room = new Bytes();
            room.set(new byte[Math.max(limit, 3)], 3, limit);
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            expected.writeBytes(new byte[3]);

            encoder.stage(room);
            for (; room.hasRemaining(); written++) {
                long value = limit % 2 == 0 ? CellWidth.of(dialect).top() : edges[random.nextInt(edges.length)];
                room.put(CellWidth.of(dialect), value);
                expected.writeBytes(PlainFormats.write(value, dialect));
            }
            encoder.encodeStaged(room, 3);

            assertArrayEquals(expected.toByteArray(), Arrays.copyOf(room.array, room.position));
        }
        assertTrue(written > 1_000);
    }

    private static long[] edges(Dialect dialect) {
        return Stream.of(LongStream.iterate(1, power -> 10 * power).limit(20),
                        LongStream.range(0, 64).map(bit -> 1L << bit), LongStream.of(0, 0xD800, 0xE000, 0x11_0000))
                .flatMapToLong(values -> values).flatMap(value -> LongStream.of(value - 1, value, value + 1))
                .map(value -> value & CellWidth.of(dialect).top()).toArray();
    }
}
