package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.bfork.model.Dialect;
import org.bfork.model.RunOptions;
import org.bfork.model.TapeEdge;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A clamp shifts a thread against the cells that optimised code knows, so that it comes to an entry with other values.
 */
class EntriesTest {
    /** Each writes in a loop, for long enough that the thread enters there, and ends on the cell where it began. */
    private static final List<String> LONG_LOOPS = List.of("++++++++++++++++[>+++++++++++[>.<-]<-]", "+[.+]");

    static List<Contender> contenders() {
        return Contender.untwisted();
    }

    /** With many constants in between, the entry no longer lists the cleared cell among its facts. */
    @ParameterizedTest
    @MethodSource("contenders")
    void aLoopThatClearsItsCellRepeatsIfTheClampHasMadeThatAnotherCell(Contender contender) {
        Dialect dialect = Dialect.BRAINFUCK.withTapeEdge(TapeEdge.CLAMP);
        for (int constants : List.of(0, 15, 17, 40)) {
            for (String loop : LONG_LOOPS) {
                String code = ">+<+[[-]<>" + ">[-]".repeat(constants) + ">" + loop + "<".repeat(constants + 1) + "]";
                RandomPrograms.Case given = new RandomPrograms.Case(code, dialect, new byte[0]);

                assertEquals(Reference.serial(code, dialect, new byte[0], 100_000).orElseThrow().output(),
                        Reference.Trace.of(contender.run(given, RunOptions.DEFAULT, 1 << 16), List.of()).output(),
                        code);
            }
        }
    }
}
