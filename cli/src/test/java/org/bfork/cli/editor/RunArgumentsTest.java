package org.bfork.cli.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.Shebang;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunArgumentsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `#!/usr/bin/env -S bfork -d brainfuck`               | --dialect,brainfuck
            `#! /opt/bin/bfork -lbf`                             | --legacy,--byte-rollover
            `#!/usr/bin/env -Sbfork run --eof=-1`                | --eof,-1
            `#!/usr/bin/env -S A=1 bfork --input-text 'a "b'"c"` | --input-text,a "bc
            `#!/usr/bin/env bfork`                               | ``
            `#!/usr/bin/notbfork -x`                             | ``
            ` #!/usr/bin/bfork -l`                               | ``
            """)
    void readsTheOptionsOfAShebang(String line, String words) {
        assertEquals(words, String.join(",", RunArguments.ofShebang(line + "\r\n+ -p").words()));
    }

    @Test
    void putsAnOptionInThePlaceOfOneWithItsName() {
        assertEquals(List.of("--legacy", "-d", "bfi"),
                RunArguments.of(List.of("--dialect=sbfi", "-l")).with("-d bfi").words());
    }

    @Test
    void writesALineThatReadsBackTheSame() {
        List<String> options = List.of("--input-text", "it's \"so\"", "--eof", "-1", "--input", "");
        assertEquals(options, Shebang.options(Shebang.lineFor("", options)));
        assertEquals("#!/usr/bin/env -S /opt/bfork -l", Shebang.lineFor("#!/opt/bfork\n", List.of("-l")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --wrap                       | unknown option --wrap
            --cell-bits 7                | --cell-bits takes 8, 16, 32 or 64, not '7'
            -d                           | but nothing follows it
            brainfuck                    | unexpected argument 'brainfuck'
            -s +                         | -f and -s cannot be used here
            -i a --inline-input          | each give the input
            """)
    void saysWhatIsWrong(String words, String cause) {
        String message = assertThrows(ExitException.class, () -> RunArguments.of(List.of(words.split(" "))))
                .report().text();
        assertTrue(message.contains(cause), message);
    }
}
