package org.bfork.judge;

import java.util.Optional;
import org.bfork.model.Engine;
import org.bfork.model.Position;
import org.bfork.model.Result;

/**
 * What the judge makes of one submission.
 *
 * @param kind the ruling
 * @param reason the ruling in words
 * @param position the command at fault, if one is
 * @param cost what the submission took, if it ran
 */
record Verdict(Kind kind, String reason, Optional<Position> position, Optional<Cost> cost) {
    enum Kind {
        ACCEPTED, WRONG_ANSWER, SYNTAX_ERROR, RUNTIME_ERROR, THREAD_LIMIT, MEMORY_LIMIT, OUTPUT_LIMIT, STEP_LIMIT,
        NOT_JUDGED
    }

    /** The steps are the same on any machine and under any engine, so they can rank the submissions. */
    record Cost(long steps, Engine engine) {
        static Cost of(Result result) {
            return new Cost(result.steps().orElseThrow(), result.engineUsed());
        }
    }

    /** One line, such as {@code sum.bf:3:7: SYNTAX_ERROR: this [ is never closed}. */
    String describe(String name) {
        return name + position.map(place -> ":" + place).orElse("") + ": " + kind + ": " + reason
                + cost.map(used -> " (" + used.steps() + " steps, " + used.engine() + ")").orElse("");
    }
}
