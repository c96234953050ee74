package org.bfork.executable;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** The executable has the C runtime's text, and starts and ends a C compiler, without the JVM form. */
@EnabledIf(ExecutableTest.BUILT)
class CompileTest extends ExecutableTest {
    private static final String ALONE = """
            lib=$(dirname "$(readlink -f "$0")")
            cp -R "$lib/bfork" "$lib/native" . && mkdir temporary && export TMPDIR="$PWD/temporary" || exit
            """;

    @Test
    void makesAnExecutable() throws IOException {
        assertEquals(new Finished(0, "A", ""), shell(ALONE + "CC=gcc ./bfork compile -s \"$1\" -o a && ./a", LETTER_A));
    }

    @Test
    void writesTheSameCAsTheJvmForm() throws IOException {
        assertEquals(new Finished(0, "", ""), shell(ALONE + """
                ./bfork compile -s "$1" -o own.c && "$lib/bfork-jvm" compile -s "$1" -o jvm.c && cmp own.c jvm.c
                """, ",[Y>+<-]" + ENDLESS));
    }

    /** The reader of the named pipe sees its end only when the compiler's child has gone. */
    @Test
    void aSignalEndsTheCompilersChildren() throws IOException {
        assertEquals(new Finished(0, "143\n", ""), shell(ALONE + """
                mkfifo held
                CC="sh -c 'tail -f /dev/null >held; true'" ./bfork compile -s + -o a &
                exec 3<held
                kill $!
                wait $! 2>/dev/null
                echo $?
                cat <&3
                ls -A temporary
                """));
    }
}
