package org.bfork.judge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Gatherers;
import org.bfork.Program;
import org.bfork.judge.Verdict.Kind;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.model.TapeEdge;

/** Judges submissions to one problem: given the input, each must write the answer within the limits. */
final class Judge {
    /** A slip is an error with a position, rather than a wrong answer. */
    private static final Dialect STRICT =
            Dialect.BRAINFORK.withCellOverflow(CellOverflow.ERROR).withTapeEdge(TapeEdge.ERROR);

    private final byte[] input;
    private final byte[] answer;
    private final RunOptions options;

    Judge(byte[] input, byte[] answer, Limits limits) {
        this.input = input.clone();
        this.answer = answer.clone();
        // Under this schedule a program that forks writes the same bytes in the same steps every time.
        this.options = RunOptions.DEFAULT.withSchedule(Schedule.ORDERED).withLimits(limits).withStepCount();
    }

    /** The verdicts in the submissions' order. Limits are per run, so only as many run at once as there are cores. */
    List<Verdict> judgeAll(List<Source> submissions) {
        int cores = Runtime.getRuntime().availableProcessors();
        return submissions.stream().gather(Gatherers.mapConcurrent(cores, this::judge)).toList();
    }

    Verdict judge(Source submission) {
        Program program;
        try {
            program = Program.compile(submission, STRICT);
        } catch (SyntaxException e) {
            return new Verdict(Kind.SYNTAX_ERROR, reasonOf(e), Optional.of(e.position()), Optional.empty());
        }
        Result result = program.run(input, options);
        return result.failure().map(failure -> stopped(failure, result)).orElseGet(() -> compared(result));
    }

    private Verdict compared(Result result) {
        int difference = Arrays.mismatch(answer, result.output());
        Kind kind = difference < 0 ? Kind.ACCEPTED : Kind.WRONG_ANSWER;
        String reason = difference < 0 ? "the output is right" : "the output differs at byte " + (difference + 1);
        return new Verdict(kind, reason, Optional.empty(), Optional.of(Verdict.Cost.of(result)));
    }

    private static Verdict stopped(RunException failure, Result result) {
        return new Verdict(kindOf(failure.ending()), reasonOf(failure), failure.position(),
                Optional.of(Verdict.Cost.of(result)));
    }

    private static Kind kindOf(Ending ending) {
        return switch (ending) {
            case CELL_OVERFLOW, OFF_TAPE -> Kind.RUNTIME_ERROR;
            case THREAD_LIMIT -> Kind.THREAD_LIMIT;
            case MEMORY_LIMIT -> Kind.MEMORY_LIMIT;
            case OUTPUT_LIMIT -> Kind.OUTPUT_LIMIT;
            case STEP_LIMIT -> Kind.STEP_LIMIT;
            // The rest, a timeout too, are not the submission's fault, and a later bfork may have more.
            default -> Kind.NOT_JUDGED;
        };
    }

    private static String reasonOf(RuntimeException failure) {
        return String.valueOf(failure.getMessage());
    }
}
