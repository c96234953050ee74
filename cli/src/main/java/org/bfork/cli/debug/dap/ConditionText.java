package org.bfork.cli.debug.dap;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.inspect.debug.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * A breakpoint's condition as it is typed, such as {@code [3] > 65 && thread == 1.2}, taken apart into its words.
 *
 * @param cell if there is a value and no cell, it is for the one under the pointer
 */
record ConditionText(Optional<String> thread, Optional<String> cell, Comparison comparison, Optional<String> value) {
    private static final Pattern AND = Pattern.compile("&&");
    private static final Pattern THREAD = Pattern.compile("thread\\s*+(?:==)?\\s*+([0-9]\\S*)");
    private static final Pattern TEST = Pattern.compile(
            "(?:cell)?\\s*+\\[?\\s*+(-?[0-9]++)?\\s*+]?\\s*+(==|!=|<=|>=|<|>)\\s*+(\\S.*)");
    private static final Pattern VALUE_ALONE = Pattern.compile("-?[0-9]\\w*|'.'");

    /** Throws {@link Mistake} for anything else. */
    static ConditionText parse(@Nullable String text) {
        ConditionText found = new ConditionText(Optional.empty(), Optional.empty(), Comparison.EQUAL, Optional.empty());
        if (text == null || text.isBlank()) {
            return found;
        }
        for (String part : AND.split(text, -1)) {
            Matcher thread = THREAD.matcher(part.strip());
            Matcher test = TEST.matcher((VALUE_ALONE.matcher(part.strip()).matches() ? "==" : "") + part.strip());
            if (found.thread.isEmpty() && thread.matches()) {
                found = new ConditionText(Optional.of(thread.group(1)), found.cell, found.comparison, found.value);
            } else if (found.value.isEmpty() && test.matches()) {
                found = new ConditionText(found.thread, Optional.ofNullable(test.group(1)),
                        Comparison.ofSign(test.group(2)).orElseThrow(), Optional.of(test.group(3)));
            } else {
                throw new Mistake("a condition is a test such as [3] == 65 or cell > 0, a thread as in thread == 2, "
                        + "or one of each with && between them");
            }
        }
        return found;
    }
}
