package org.bfork.judge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.judge.Verdict.Kind;
import org.bfork.model.Limits;
import org.bfork.model.Position;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JudgeTest {
    private static final String ECHO = ",[.[-],]";
    private static final String FORK_BOMB = "+[Y[-]+]";
    private static final Limits LIMITS =
            Limits.DEFAULT.withMaxThreads(100).withMaxOutput(100).withTimeout(Duration.ofMinutes(1));

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        ",[.[-],]         | ACCEPTED      |",
        "Y[,.Y[,.[-]]]    | ACCEPTED      |",
        ",.               | WRONG_ANSWER  |",
        ",[.              | SYNTAX_ERROR  | 1:2",
        "+--              | RUNTIME_ERROR | 1:3",
        "><<              | RUNTIME_ERROR | 1:3",
        "+[Y[-]+]         | THREAD_LIMIT  | 1:3",
        "+[.]             | OUTPUT_LIMIT  |"
    })
    void givesTheVerdictAndThePosition(String code, Kind kind, String position) {
        Verdict verdict = judgeWith(LIMITS).judge(source(code));
        assertEquals(kind, verdict.kind());
        assertEquals(position, verdict.position().map(Position::toString).orElse(null));
    }

    @Test
    void stopsAnEndlessLoop() {
        Verdict verdict = judgeWith(LIMITS.withMaxSteps(1_000)).judge(source("+[]"));

        assertEquals("submission:1:3: STEP_LIMIT: the run takes more than 1000 steps (1000 steps, INTERPRETER)",
                verdict.describe("submission"));
    }

    @Test
    void stopsAGreedyTape() {
        Judge judge = judgeWith(LIMITS.withMaxMemory(8_000));
        assertEquals(Kind.MEMORY_LIMIT, judge.judge(source("+[>+]")).kind());
    }

    @Test
    void saysWhereAnAnswerGoesWrong() {
        assertEquals("the output differs at byte 2", judgeWith(LIMITS).judge(source(",..")).reason());
    }

    @Test
    void aForkBombLeavesItsNeighboursAlone() {
        List<Source> submissions = Stream.of(FORK_BOMB, ECHO, FORK_BOMB, ECHO).map(JudgeTest::source).toList();
        assertEquals(List.of(Kind.THREAD_LIMIT, Kind.ACCEPTED, Kind.THREAD_LIMIT, Kind.ACCEPTED),
                judgeWith(LIMITS).judgeAll(submissions).stream().map(Verdict::kind).toList());
    }

    private static Judge judgeWith(Limits limits) {
        return new Judge("ok".getBytes(UTF_8), "ok".getBytes(UTF_8), limits);
    }

    private static Source source(String code) {
        return Source.of("submission", code);
    }
}
