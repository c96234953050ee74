package org.bfork.judge;

import java.util.Optional;
import org.bfork.model.Engine;
import org.bfork.model.Position;

/**
 * What the judge makes of one submission.
 *
 * @param kind the ruling
 * @param reason the ruling in words
 * @param position the command at fault, if one is
 * @param engine what ran the submission, if it ran: a time limit is easiest to meet in machine code
 */
record Verdict(Kind kind, String reason, Optional<Position> position, Optional<Engine> engine) {
    enum Kind {
        ACCEPTED, WRONG_ANSWER, SYNTAX_ERROR, RUNTIME_ERROR, THREAD_LIMIT, MEMORY_LIMIT, OUTPUT_LIMIT, TIME_LIMIT,
        NOT_JUDGED
    }

    /** One line, such as {@code sum.bf:3:7: SYNTAX_ERROR: this [ is never closed}. */
    String describe(String name) {
        return name + position.map(place -> ":" + place).orElse("") + ": " + kind + ": " + reason
                + engine.map(used -> " (" + used + ")").orElse("");
    }
}
