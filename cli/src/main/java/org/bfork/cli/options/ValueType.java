package org.bfork.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.bfork.cli.process.NativeText;

/**
 * What an option takes.
 *
 * @param label the name of the value in the help
 * @param takes what is allowed, to follow the words "--option takes"
 * @param words the spellings to suggest and complete
 * @param parser throws {@link IllegalArgumentException} or {@link ArithmeticException} for a word that is not allowed
 */
public record ValueType<T>(String label, String takes, List<String> words, Function<String, T> parser) {
    /** A file's name, to be opened through {@link NativeText#path}. */
    public static final ValueType<String> FILE = new ValueType<>("FILE", "a file's name", List.of(), name -> name);

    /** One of some words, each of which stands for the value at its index. */
    public static <T> ValueType<T> choice(String label, List<String> words, List<T> values) {
        String takes = String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.getLast();
        return new ValueType<>(label, takes, words, word -> {
            int index = words.indexOf(word.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new IllegalArgumentException(word);
            }
            return values.get(index);
        });
    }

    /** One of an enum's constants. */
    public static <E extends Enum<E>> ValueType<E> choice(String label, E[] constants) {
        List<String> words = new ArrayList<>();
        for (E constant : constants) {
            words.add(constant.name().toLowerCase(Locale.ROOT));
        }
        return choice(label, words, List.of(constants));
    }
}
