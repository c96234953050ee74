package org.bfork.inspect.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceFormatterTest {
    private static final Dialect LENIENT = Dialect.BRAINFORK.withLenientBrackets(true);

    @ParameterizedTest
    @ValueSource(strings = {"cat", "coins", "hello", "mandelbrot", "parent-child", "rot13", "tree", "workers"})
    void anExampleIsAsItsAuthorLaidItOut(String name) throws IOException {
        String text = Files.readString(Path.of("../examples/" + name + ".bf"));
        assertKeeps(text);
        String withoutIndentation = text.replaceAll("(?m)^ +(?=[-+<>.,\\[\\]Y])", "");
        assertFormats(text, withoutIndentation);
    }

    @Test
    void linesGoToTheLevelOfTheirLoop() throws IOException {
        assertFormats("+[\n    > +  +[-\n        x[-]\n    <]\n    >>+<<-]\n",
                "  +[  \n> +  +[-\n x[-]\n<]\n>>+<<-]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"  ", "   ", "\t"})
    void aFileKeepsItsUnit(String unit) throws IOException {
        assertFormats("+[\n_>[\n__-\n__<\n_]\n]\n".replace("_", unit), "+[\n_>[\n__-\n<\n_]\n]\n".replace("_", unit));
    }

    @Test
    void aCaretStaysUnderItsCommand() throws IOException {
        assertFormats("+[\n    >+<-\n      ^ back\n]\n", "+[\n>+<-\n  ^ back\n]\n");
    }

    @Test
    void aBlockThatIsCutJustBeforeTheEndOfALoopIsBrokenAnew() throws IOException {
        String clears = ">[-]".repeat(8);
        assertFormats("+" + clears + ">[->+<]" + "<[-]".repeat(8) + "\n<[-]\n",
                "+" + clears + ">[->+<\n]" + "<[-]".repeat(9) + "\n");
    }

    @Test
    void aColumnOfCommentsMovesAsOne() throws IOException {
        assertFormats("""
                +[           loop
                    >++++++  add six
                             and no more

                    <- count
                ]            done
                """, """
                +[        loop
                >++++++   add six
                          and no more

                <- count
                ]         done
                """);
    }

    @Test
    void aCommentThatIsSetApartFromAForkStaysSo() throws IOException {
        assertFormats("+[     a\n    Y  is meant\n]\n", "+[    a\nY     is meant\n]\n");
    }

    @Test
    void aTableKeepsItsShape() throws IOException {
        assertFormats("+[\n    cell  0  1\n      is  n  m\n    -\n]\n", "+[\ncell  0  1\n  is  n  m\n-\n]\n");
    }

    @Test
    void aCommentLoopLooksAsItDid() throws IOException {
        assertKeeps("[ Prints a, b [or c].\n\n\n\n  - one\n\t- two\n" + "+-".repeat(70) + "\n      ]\n+.\n");
        assertFormats("+[\n    [-][ Not run,\n         ever. ]\n]\n", "+[\n[-][ Not run,\n     ever. ]\n]\n");
    }

    @Test
    void proseIsNeverBroken() throws IOException {
        assertKeeps("+ " + "So, a well-known X [or Y]. ".repeat(20) + "End\n");
    }

    @Test
    void aProgramOnOneLineIsIndented() throws IOException {
        assertFormats("++[\n    >+++[\n        >++[-]<-\n    ]\n    <-\n]\n>.\n", "++[>+++[>++[-]<-]<-]>.");
        assertKeeps("++++[>++++<-]>[-].\n");
        assertKeeps("Its author chose this line\n++[>+++[-]<-]\n");
    }

    @Test
    void aWrappedBlockIsIndented() throws IOException {
        assertFormats("""
                Wrapped
                ++++++++++++++++++++[
                    >+++++++++++++[->+<]<-
                ]
                >>++++++++++++++++++.>.
                """, """
                Wrapped
                ++++++++++++++++++++[>+++++++++
                ++++[->+<]<-]>>++++++++++++++++
                ++.>.
                """);
    }

    @Test
    void aLongLineIsFilledWithWholePhrases() throws IOException {
        String phrase = ">>++++++++++++++++++++++.";
        assertFormats((phrase.repeat(2) + "\n").repeat(3), phrase.repeat(6));
        assertFormats(("+".repeat(72) + "\n").repeat(2), "+".repeat(144));
    }

    @Test
    void longCodeKeepsTheCommentsThatItTouches() throws IOException {
        String adds = "+".repeat(61);
        assertFormats("set: " + adds + "[\n    >" + adds + "\n]  done, at last\n",
                "set: " + adds + "[>" + adds + "]  done, at last");
    }

    @Test
    void forksAreNotLeftToLookLikeAWord() throws IOException {
        assertFormats("+[\n    [-]\n]YY.\n", "+[[-]]YY.");
    }

    @Test
    void spareBlankLinesGo() throws IOException {
        assertFormats("+\n\n\n-\n", "\n \n+\n\n\n\n\t\n-\n\n");
        assertFormats("", " \n\n");
        assertKeeps("");
    }

    @Test
    void eachLineKeepsItsEnd() throws IOException {
        assertFormats("+[\r\n    [-]\r\n]\r\n", "+[[-]]\r\n");
        assertFormats("+[\r    -\n]\r\n\r\n.\r\n", "+[\r-\n]\r\n\r\n.");
        assertFormats("+\r\r-\n", "+\r \n-\n");
    }

    @Test
    void aShebangLineStaysAndNoneIsMade() throws IOException {
        assertFormats("#!/bin/bfork  [ \n+[\n    -\n]\n", "#!/bin/bfork  [ \n+[\n-\n]");
        assertFormats("\n#!+.\n", "  #!+.");
        assertEquals("#!/bin/bfork -l\r\n+.", minify("#!/bin/bfork -l\r\nadd + write .\r\n", Dialect.BRAINFORK));
    }

    @Test
    void whatFollowsAStrayBracketIsNoCode() throws IOException {
        assertEquals("+[\n    -\n]\n]  a [\n  + ", SourceFormatter.format(read("+[\n-\n]\n]  a [\n  + "), LENIENT));
        assertEquals("+[-]", minify("+[-]] a, b", LENIENT));
        assertThrows(SyntaxException.class, () -> SourceFormatter.format(read("+]"), Dialect.BRAINFORK));
        assertThrows(SyntaxException.class, () -> minify("[+", Dialect.BRAINFORK));
    }

    @Test
    void theDialectSaysWhatIsACommand() throws IOException {
        assertEquals("+Y", minify("+ Y #", Dialect.BRAINFORK));
        assertEquals("+#", minify("+ Y #", Dialect.BRAINFUCK.withDumps(true)));
    }

    @Test
    void theDeepestLoopsGiveOutputOfLinearSize() throws IOException {
        String text = "+" + "[".repeat(100_000) + "]".repeat(100_000);
        String formatted = SourceFormatter.format(read(text), Dialect.BRAINFORK);
        assertTrue(formatted.length() < 4 * text.length());
        assertKeeps(formatted);
    }

    private static void assertFormats(String expected, String text) throws IOException {
        assertEquals(expected, SourceFormatter.format(read(text), Dialect.BRAINFORK));
        assertKeeps(expected);
    }

    private static void assertKeeps(String text) throws IOException {
        assertEquals(text, SourceFormatter.format(read(text), Dialect.BRAINFORK));
    }

    private static String minify(String text, Dialect dialect) throws IOException {
        return SourceFormatter.minify(read(text), dialect);
    }

    private static Source read(String text) throws IOException {
        return Source.read("test", new ByteArrayInputStream(text.getBytes(UTF_8)));
    }
}
