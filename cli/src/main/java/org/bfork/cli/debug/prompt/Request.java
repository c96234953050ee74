package org.bfork.cli.debug.prompt;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.debug.session.Operands;
import org.bfork.inspect.debug.Event;

/** A line that the user has given the debugger. What is wrong with it is a {@link Mistake}. */
record Request(Verb verb, List<String> operands) {
    static final List<String> EVENTS =
            Stream.of(Event.values()).map(event -> event.name().toLowerCase(Locale.ROOT)).toList();

    private static final Pattern WORD = Pattern.compile("' '|'='|[=!<>]=|[^\\s=]+|=");

    /** Parses a line that is not blank. */
    static Request parse(String line) {
        List<String> words = WORD.matcher(line).results().map(MatchResult::group).toList();
        Verb verb = Verb.named(words.getFirst());
        boolean isAssignment = verb == Verb.SET && words.size() == 4 && words.get(2).equals("=");
        List<String> operands = isAssignment ? List.of(words.get(1), words.get(3)) : words.subList(1, words.size());
        if (!verb.takes(operands.size())) {
            throw verb.misuse();
        }
        return new Request(verb, operands);
    }

    boolean has(int index) {
        return index < operands.size();
    }

    Optional<String> operand(int index) {
        return has(index) ? Optional.of(operands.get(index)) : Optional.empty();
    }

    /** The event that the first operand names. Only that may be followed by more. */
    Optional<Event> event() {
        Optional<Event> event =
                operand(0).filter(EVENTS::contains).map(word -> Event.valueOf(word.toUpperCase(Locale.ROOT)));
        if (event.isEmpty() && has(1)) {
            throw verb.misuse();
        }
        return event;
    }

    /** The one thread that these words name, with or without the word {@code thread} before it. */
    Optional<String> thread(List<String> words) {
        List<String> name = words.size() == 2 && words.getFirst().equals("thread") ? words.subList(1, 2) : words;
        if (name.size() > 1 || name.contains("==") || name.contains("thread")) {
            throw verb.misuse();
        }
        return name.stream().findAny();
    }

    List<String> operandsAfterFirst() {
        return operands.subList(1, operands.size());
    }

    /** An operand that is a whole number from 1; 1 if it was left out. */
    long positive(int index, String what) {
        return has(index) ? Operands.positive(operands.get(index), what) : 1;
    }
}
