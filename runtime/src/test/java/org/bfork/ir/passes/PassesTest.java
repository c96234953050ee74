package org.bfork.ir.passes;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.bfork.inspect.Listing;
import org.bfork.model.Source;
import org.bfork.reference.PassCase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each {@link PassCase} shows what a pass does, or leaves alone. {@code -Dapprove} rewrites the expected IR. */
class PassesTest {
    @ParameterizedTest
    @MethodSource("org.bfork.reference.PassCase#all")
    void aPassGivesTheExpectedIr(PassCase given) throws IOException {
        int pass = Listing.passes().indexOf(given.pass());
        assertTrue(pass >= 0, "no pass has the name of the folder of " + given);

        String after = assertDoesNotThrow(() -> listing(pass, given), given::toString);

        if (Boolean.getBoolean("approve")) {
            given.approve(after);
        } else {
            assertEquals(given.ir(), after, given::toString);
        }
        assertEquals(given.isUnchanged(), pass > 0 && listing(pass - 1, given).equals(after),
                "whether the pass leaves " + given + " unchanged");
    }

    @ParameterizedTest
    @MethodSource("org.bfork.inspect.Listing#passes")
    void everyPassIsShownToDoSomething(String pass) throws IOException {
        assertTrue(PassCase.all().stream().anyMatch(given -> given.pass().equals(pass) && !given.isUnchanged()),
                "no file shows what " + pass + " does");
    }

    private static String listing(int pass, PassCase given) {
        return Listing.after(Listing.passes().get(pass), Source.of("test", given.program()), given.dialect(),
                given.countsSteps());
    }
}
