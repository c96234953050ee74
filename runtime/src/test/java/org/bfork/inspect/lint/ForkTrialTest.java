package org.bfork.inspect.lint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForkTrialTest {
    /** Takes millions of steps on the four cells to the right, and comes back. */
    private static final String LONG_JOB = ">" + ("+".repeat(200) + "[->").repeat(3) + "+[-]" + "<]".repeat(3) + "<";

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        nobody uses the value               | >+++<Y[>]
        both write it                       | >+++<Y[-<]>.
        the child adds to it                | ++++[>++++<-]>+<Y[+<]>.
        both count it down                  | >+++<Y[-<]>[->+<]
        the child writes it in its branch   | >+++.<Y[.-<]
        both write it a second time         | >+++.<Y[-<]>+.
        it was read                         | >,<Y[-<]>.
        it lies where a scan has led        | >,[>,]<[<]Y[-<]>.
        it has grown by the second pass     | +++[->>+<Y[-<<[-]>>.<]<]
        """)
    void notesAValueThatTheChildLoses(String why, String code) {
        assertEquals(List.of(Finding.Kind.CHILD_LOSES_CELL), notes(code), why);
    }

    @Test
    void notesAValueThatTheParentLosesAndThenWrites() {
        assertEquals(List.of(Finding.Kind.PARENT_LOSES_CELL), notes("+++Y[-]."));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        the child has no work               | +++[->Y[-<]<]
        the loop counts down last           | ++[>Y[-<]<-]
        the child leaves its flag           | +++[->Y[<]<]
        the child writes                    | +++[->+>Y[-<<.>]<<]
        the child uses up its number        | +++[->+>Y[-<<[.-]>]<<]
        the parent writes too               | +++[->+.>Y[-<<+.>]<<]
        the child reads                     | +++[->Y[,.[-]<]<]
        the count is read                   | ,[->Y[-<]<]
        there is a child for each byte      | ,[>Y[-<<.>]<,]
        the child only counts down          | ++++[->Y[-<<.->]<]
        the outer counter is left           | ++[->++[->Y[-<<[-].>]<]<]
        """)
    void notesAChildThatGoesRoundTheLoop(String why, String code) {
        assertEquals(List.of(Finding.Kind.RUNAWAY_CHILD), notes(code), why);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        forks in a row                      | YYY.
        a flag of an earlier fork           | +++[->Y[<<[-]>]<]Y<Y
        a flag that the child lowers        | >+<Y[-<]>[-.]
        the fork takes the counter          | >+++[-<Y[-<.]>]
        the value has been written out      | >+++.<Y[-<]
        the value is the parent's alone     | +>>+++<Y[-<<->]<[->>.<<]
        the child puts another in its place | >+++<Y[-+++++<]>.
        both clear the cell                 | >+++<Y[-<]>[-]++.
        a value is handed to the child      | ,Y[-<.[-]]
        workers                             | +++[->Y[-<<[-]>]<]
        workers in rows and columns         | ++[->++[->Y[-<<[-]<[-].>>]<]<]
        workers that stop by a flag         | +++[->>Y[-<<+.>]<[-<[-]>]<]
        workers that never end              | +++[->Y[-<+[.]]<]
        one pass                            | +[->Y[-<]<]
        a chain                             | +++[->+>Y[-<<-<.>>]<[-<[-]>]<]
        a chain along the tape              | +[Y]
        a tree of sums                      | +++[->>Y[-<<+>]<<]>.
        a tree whose first step adds 0      | +++[->>>Y[-<<[-<+>]>]<+<<]>.
        a tree that writes at every node    | +++[->>Y[-<<+>]<.<]
        a tree with a word for each side    | +++[->+>Y[-<<-.>]<[-.]<]
        a fork bomb                         | +[Y+]
        a comment loop                      | [>+++<Y[>]]
        a fork in prose                     | >+++< Your turn
        """)
    void leavesIdioms(String why, String code) {
        assertEquals(List.of(), notes(code), why);
    }

    @Test
    void readsTheBranchOfAChildThatRunsLong() {
        assertEquals(List.of(Finding.Kind.RUNAWAY_CHILD), notes("+++[->Y[-" + LONG_JOB + ".<]<]"));
        assertEquals(List.of(), notes("+++[->Y[-" + LONG_JOB + ".<<[-]>]<]"));
        assertEquals(List.of(), notes("+++[->>Y[-" + LONG_JOB + ".<<+>]<[-<[-]>]<]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"coins", "parent-child", "tree", "workers", "mandelbrot", "judge/submissions/bomb"})
    void leavesTheExamples(String name) throws IOException {
        assertEquals(List.of(), notes(example(name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"workers", "mandelbrot"})
    void notesAnExampleWhoseWorkersKeepTheCounter(String name) throws IOException {
        String broken = example(name).replaceFirst("(?s)(Y\\[.*?)\\[-]", "$1");
        assertNotEquals(example(name), broken);
        assertEquals(List.of(Finding.Kind.RUNAWAY_CHILD), notes(broken));
    }

    @Test
    void followsTheDialect() {
        Dialect twoCells = Dialect.BRAINFORK.withTapeSize(2);
        assertEquals(List.of(Finding.Kind.CHILD_LOSES_CELL), notes("++>Y", twoCells.withTapeEdge(TapeEdge.WRAP)));
        assertEquals(List.of(), notes("++>Y", twoCells));
        assertEquals(List.of(), notes("++>Y", twoCells.withTapeEdge(TapeEdge.ERROR)));
        assertEquals(List.of(), notes(">+++<Y[>]", Dialect.BRAINFUCK));
        assertEquals(List.of(Finding.Kind.RUNAWAY_CHILD), notes("+++[->Y[-<]<]", Dialect.BRAINFORK.withCellBits(64)));
    }

    @Test
    @Tag("slow")
    void endsOnHugePrograms() {
        assertEquals(List.of(), notes("Y".repeat(1_000_000)));
        assertEquals(List.of(), notes("+" + "[Y".repeat(100_000) + "]".repeat(100_000)));
        assertEquals(List.of(Finding.Kind.RUNAWAY_CHILD),
                notes("+[>+.>Y[-<]+]", Dialect.BRAINFORK.withTapeEdge(TapeEdge.GROW)));
    }

    private static String example(String name) throws IOException {
        return Files.readString(Path.of("../examples/" + name + ".bf"));
    }

    private static List<Finding.Kind> notes(String code) {
        return notes(code, Dialect.BRAINFORK);
    }

    private static List<Finding.Kind> notes(String code, Dialect dialect) {
        List<Finding.Kind> kinds = new ArrayList<>();
        Commands commands = Parser.parse(Source.of("test", code), dialect);
        new ForkTrial(commands, new Loops(commands)).forEach((kind, _) -> kinds.add(kind));
        return kinds;
    }
}
