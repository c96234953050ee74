package org.bfork.cli.process;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.bfork.cli.Bfork;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardStreamTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', value = {"</dev/null; [OUTPUT, ERROR]", "2>/dev/null; [INPUT, OUTPUT]"})
    void tellsTheStreamsApartWithoutProc(String redirection, String terminals) {
        assertEquals(terminals, Bfork.java(Terminals.class).redirected(redirection).atTerminal().run().out());
    }

    static final class Terminals {
        void main() {
            System.out.print(
                    Arrays.stream(StandardStream.values()).filter(StandardStream::systemCallsItTerminal).toList());
        }
    }
}
