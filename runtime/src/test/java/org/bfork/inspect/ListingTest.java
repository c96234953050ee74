package org.bfork.inspect;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;

/** The short form of the listing. {@code PassesTest} has the full one. */
class ListingTest {
    @Test
    void hasAnOperationOnEachLineAndNoNotes() {
        assertEquals("""
                guard [0]..[3]
                read [0]
                [1] += 3 * [0]
                [0] = 0
                while [1]
                  write [1]
                  read [1]
                move -2 until [3] = 0
                end
                """, listing(",[->+++<]>[.,]>>[<<]", false));
    }

    @Test
    void showsWhatIsCounted() {
        assertEquals("guard [0]..[1]\nread [0]\ncount 6 * [0] steps\n[1] += [0]\n[0] = 0\nend\n",
                listing(",[->+<]", true));
    }

    private static String listing(String code, boolean countsSteps) {
        return Listing.of(Source.of("test", code), Dialect.BRAINFUCK, countsSteps);
    }
}
