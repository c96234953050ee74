package org.bfork.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.ExecutionOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Tool;
import org.bfork.cli.run.RunTool;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.Note;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

class ArgumentsTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "-.", "--", "-l", "-h", "--help", "-lb", "@x", "=+", "\"+\"", "${sys:user.dir}", "a b"})
    void theWordAfterSIsCode(String code) {
        assertEquals(code, SourceOptions.read(parse("-s", code)).source().text());
        assertEquals(code, SourceOptions.read(parse("--string", code, "-q")).source().text());
        ParseResult cluster = parse("-lbs", code);
        assertEquals(code, SourceOptions.read(cluster).source().text());
        assertEquals(Dialect.BRAINFUCK.withTapeEdge(TapeEdge.CLAMP), DialectOptions.dialect(cluster));
    }

    @Test
    void eachPresetHasItsName() {
        assertEquals(Dialect.BRAINFORK, dialect("-q"));
        assertEquals(Dialect.BRAINFORK, dialect("-d brainfork"));
        assertEquals(Dialect.BRAINFUCK, dialect("-d brainfuck"));
        assertEquals(Dialect.BRAINFORK_INTERPRETER, dialect("-d brainfork-interpreter"));
        assertEquals(Dialect.BFI, dialect("-d bfi"));
        assertEquals(Dialect.SBFI, dialect("-d sbfi"));
        assertEquals(Dialect.VTASHKOV_BF, dialect("-d vtashkov-bf"));
    }

    @Test
    void optionsOverrideAPresetInAnyOrder() {
        Dialect expected = Dialect.BFI.withEof(OptionalLong.of(-1)).withCellBits(16).withTapeSize(7)
                .withTapeEdge(TapeEdge.ERROR).withLenientBrackets(true).withFinalNewline(true);
        String options = "--eof -1 --cell-bits=16 -m7 --tape-edge error --lenient-brackets --final-newline";
        assertEquals(expected, dialect(options + " -d bfi"));
        assertEquals(expected, dialect("-d bfi " + options));
        assertEquals(OptionalLong.empty(), dialect("--eof unchanged -d bfi").eof());
        assertEquals(OptionalLong.of(-1), dialect("--eof 18446744073709551615").eof());
    }

    @Test
    void theLastWordOnARuleCounts() {
        assertEquals(CellOverflow.ERROR, dialect("-r --cell-overflow error").cellOverflow());
        assertEquals(TapeEdge.WRAP, dialect("-r --cell-overflow error").tapeEdge());
        assertEquals(CellOverflow.WRAP, dialect("--cell-overflow error -b").cellOverflow());
        assertEquals(TapeEdge.GROW, dialect("--tape-edge error -p --tape-edge grow").tapeEdge());
        assertEquals(Dialect.BRAINFORK.withForks(false), dialect("-l -l"));
    }

    @Test
    void readsHowToRun() {
        RunOptions options = ExecutionOptions.runOptions(parse(("--schedule ordered --engine interpreter "
                + "--max-threads 9 --max-memory 1.5G --max-output 0 --timeout 0.5m").split(" ")));
        assertEquals(Schedule.ORDERED, options.schedule());
        assertEquals(Engine.INTERPRETER, options.engine());
        assertEquals(9, options.limits().maxThreads());
        assertEquals(3L << 29, options.limits().maxMemory());
        assertEquals(OptionalLong.of(0), options.limits().maxOutput());
        assertEquals(Duration.ofSeconds(30), options.limits().timeout().orElseThrow());
        assertEquals(Long.MAX_VALUE, ExecutionOptions.limits(parse("--max-memory", "99999999999T")).maxMemory());
    }

    @Test
    void notesAreOnlyAboutRulesThatWereNotChosen() {
        assertEquals(Set.of(Note.Kind.values()), notes("--cell-bits", "16"));
        assertEquals(Set.of(Note.Kind.POINTER_CLAMPED, Note.Kind.FORK_IN_WORD),
                notes("--cell-overflow", "saturate", "--eof", "unchanged"));
        assertEquals(Set.of(Note.Kind.READ_PAST_END), notes("-lr"));
        assertEquals(Set.of(), notes("-d", "brainfork"));
        assertEquals(Set.of(), notes("-q"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --legcy -s +         | 2 | unknown option --legcy                      | did you mean --legacy?
            --max-thread=3 -s +  | 2 | unknown option --max-thread                 | did you mean --max-threads?
            --threads 3 -s +     | 2 | unknown option --threads                    | did you mean --max-threads?
            -timeout 1s -s +     | 2 | unknown option -timeout                     | did you mean --timeout?
            -d brainfcuk -s +    | 2 | --dialect takes brainfork, brainfuck        | did you mean brainfuck?
            --tape-edge warp     | 2 | --tape-edge takes clamp, wrap, error or gro | did you mean wrap?
            --cell-bits 12       | 2 | --cell-bits takes 8, 16, 32 or 64, not '12' | --help
            -m 0                 | 2 | --memory-size takes a whole number, 1 or    | --help
            -m 1.5               | 2 | --memory-size takes                         | --help
            --max-memory 64Q     | 2 | --max-memory takes a size                   | --help
            --max-output -1      | 2 | --max-output takes a size                   | --help
            --timeout 0s         | 2 | --timeout takes a time above 0              | --help
            --eof x              | 2 | --eof takes unchanged or a whole number     | --help
            --encoding klingon   | 2 | --encoding takes the name of a character    | --help
            -s                   | 2 | --string takes the program's code, but      | --help
            --stats=3 -s +       | 2 | --stats takes no value                      | --help
            -l                   | 2 | no program was given                        | -s CODE
            -s + -s +            | 2 | 2 programs were given                       | --help
            -f a b               | 2 | 2 programs were given                       | --help
            chekc p.bf           | 2 | 2 programs were given                       | did you mean bfork check?
            -l debug p.bf        | 2 | 2 programs were given                       | a command comes first
            +++.                 | 1 | cannot read +++.: No such file              | put -s before it
            -s \033[31m+         | 1 | this [ is never closed                      | colour code
            -f .                 | 1 | cannot read .                               | Is a directory
            -s , -i no-such-file | 1 | cannot read the input no-such-file          | No such file
            """)
    void saysWhatIsWrong(String arguments, int status, String cause, String help) {
        ExitException exit = assertThrows(ExitException.class,
                () -> new Invocation("bfork", new RunTool()).run(List.of(arguments.split(" "))));
        String message = exit.report().render(false);
        assertEquals(status, exit.status(), message);
        assertTrue(message.contains(": error: " + cause) && message.contains(help), message);
    }

    private static Set<Note.Kind> notes(String... words) {
        return NoteOptions.advice(parse(words), _ -> { }).listenTo(RunOptions.DEFAULT, Source.of("p", "")).noteKinds();
    }

    private static Dialect dialect(String arguments) {
        return DialectOptions.dialect(parse(arguments.split(" ")));
    }

    private static ParseResult parse(String... words) {
        AtomicReference<ParseResult> parsed = new AtomicReference<>();
        new Invocation("bfork", new Tool() {
            @Override
            public CommandSpec model() {
                return new RunTool().model();
            }

            @Override
            public int run(ParseResult arguments) {
                parsed.set(arguments);
                return 0;
            }
        }).run(List.of(words));
        return parsed.get();
    }
}
