package org.bfork.cli.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Ignorable;
import org.jspecify.annotations.Nullable;

/** What the user has chosen in the editor, for all files. */
record Settings(RunArguments arguments, Set<Ignorable> ignored) {
    static final Settings DEFAULT = new Settings(RunArguments.NONE, Set.of());

    /**
     * Reads {@code dialect}, {@code args} and {@code ignore}, which may stand under {@code bfork}. Empty if there are
     * none, as when an editor sends the settings of its other servers.
     *
     * @throws ExitException if one is wrong
     */
    static Optional<Settings> read(@Nullable Object json) {
        if (!(json instanceof JsonObject whole)) {
            return Optional.empty();
        }
        JsonObject ours = whole.get("bfork") instanceof JsonObject section ? section : whole;
        if (!whole.has("bfork") && Stream.of("dialect", "args", "ignore").noneMatch(ours::has)) {
            return Optional.empty();
        }
        Stream<String> dialect = words(ours, "dialect").flatMap(name -> Stream.of("--dialect", name));
        return Optional.of(new Settings(RunArguments.of(Stream.concat(dialect, words(ours, "args")).toList()),
                words(ours, "ignore").map(Settings::kind).collect(Collectors.toSet())));
    }

    /** A list, or a string with spaces between its words. */
    private static Stream<String> words(JsonObject settings, String name) {
        return switch (settings.get(name)) {
            case null -> Stream.empty();
            case JsonPrimitive text -> Pattern.compile("\\s+").splitAsStream(text.getAsString())
                    .filter(word -> !word.isEmpty());
            case JsonArray list when list.asList().stream().allMatch(JsonElement::isJsonPrimitive) ->
                    list.asList().stream().map(JsonElement::getAsString);
            case JsonElement other when other.isJsonNull() || other.equals(new JsonObject()) -> Stream.empty();
            case JsonElement other -> throw ExitException.usage(name + " takes words, not " + other);
        };
    }

    private static Ignorable kind(String word) {
        List<String> known = Ignorable.words();
        if (!known.contains(word)) {
            throw ExitException.usage("ignore takes " + String.join(", ", known) + ", not '" + word + "'");
        }
        return List.of(Ignorable.values()).get(known.indexOf(word));
    }
}
