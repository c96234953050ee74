package org.bfork.cli.options;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Stack;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Spelling;
import org.bfork.cli.process.ExitStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A typed option that any tool can add to its model. The word after it is its value, whatever that looks like. If it is
 * given twice, the last counts.
 */
public final class Option<T> {
    /** Put before a value, so that picocli never takes it for an option. */
    private static final String SHIELD = "value:";

    private final int heading;
    private final @Nullable ValueType<T> type;
    private final String description;
    private final String[] names;

    private Option(int heading, @Nullable ValueType<T> type, String description, String[] names) {
        this.heading = heading;
        this.type = type;
        this.description = description;
        this.names = names;
    }

    /** An option without a value, under a {@link Heading}. Its long name comes last. */
    public static Option<Boolean> flag(int heading, String description, String... names) {
        return new Option<>(heading, null, description, names);
    }

    /** An option with a value, under a {@link Heading}. Its long name comes last. */
    public static <T> Option<T> of(int heading, ValueType<T> type, String description, String... names) {
        return new Option<>(heading, type, description, names);
    }

    public void addTo(CommandSpec model) {
        OptionSpec.Builder builder = OptionSpec.builder(names).order(heading).description(description);
        ValueType<T> taken = type;
        if (taken != null) {
            builder.type(Object.class).arity("1").paramLabel(taken.label());
            builder.preprocessor((words, _, _, _) -> shield(taken, words));
            builder.converters(shielded -> parse(taken, shielded.substring(SHIELD.length())));
            if (!taken.words().isEmpty()) {
                builder.completionCandidates(taken.words());
            }
        }
        model.addOption(builder.build());
    }

    /** Whether the user gave it. */
    public boolean isIn(ParseResult arguments) {
        return arguments.hasMatchedOption(name());
    }

    /** Its value, if the user gave it. */
    public Optional<T> in(ParseResult arguments) {
        OptionSpec matched = arguments.matchedOption(name());
        return matched == null ? Optional.empty() : Optional.of(matched.<T>getValue());
    }

    /** Every value that the user gave it. */
    public List<T> allIn(ParseResult arguments) {
        OptionSpec matched = arguments.matchedOption(name());
        ValueType<T> taken = type;
        return matched == null || taken == null ? List.of() : matched.originalStringValues().stream()
                .map(shielded -> parse(taken, shielded.substring(SHIELD.length()))).toList();
    }

    /** What the user last gave for an option, as words that would give it again. */
    public static List<String> asTyped(OptionSpec matched) {
        return matched.arity().max() == 0 ? List.of(matched.longestName())
                : List.of(matched.longestName(), matched.originalStringValues().getLast().substring(SHIELD.length()));
    }

    /** How often the user gave it. */
    int countIn(ParseResult arguments) {
        return Collections.frequency(arguments.matchedOptions(), arguments.matchedOption(name()));
    }

    /** Where it last stands among the options given, or -1. */
    int lastIndexIn(ParseResult arguments) {
        return arguments.matchedOptions().lastIndexOf(arguments.matchedOption(name()));
    }

    /** The long name. */
    public String name() {
        return names[names.length - 1];
    }

    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    private boolean shield(ValueType<T> taken, Stack<String> words) {
        if (words.isEmpty()) {
            throw ExitException.usage(name() + " takes " + taken.takes() + ", but nothing follows it");
        }
        words.push(SHIELD + words.pop());
        return false;
    }

    private T parse(ValueType<T> taken, String word) {
        try {
            return taken.parser().apply(word);
        } catch (IllegalArgumentException | ArithmeticException _) {
            Message error = Message.error(name() + " takes " + taken.takes() + ", not '" + word + "'");
            Optional<String> meant = Spelling.nearest(word, taken.words());
            throw new ExitException(ExitStatus.USAGE,
                    meant.isPresent() ? error.withHint("did you mean " + meant.get() + "?") : error);
        }
    }
}
