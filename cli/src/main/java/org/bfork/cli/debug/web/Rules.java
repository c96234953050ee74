package org.bfork.cli.debug.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.bfork.cli.debug.session.Mistake;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.FormatOptions;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.Words;
import org.bfork.model.Dialect;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The dialect, as the options that would choose it on the command line. A wrong one is a {@link Mistake}. */
final class Rules {
    /** Each option with its value, in the order in which they were given. */
    private final Map<String, List<String>> given = new LinkedHashMap<>();
    private final Map<String, List<String>> first;
    private ParseResult parsed;

    Rules(ParseResult arguments) {
        CommandSpec model = model();
        arguments.matchedOptions().stream().filter(option -> model.findOption(option.longestName()) != null)
                .forEach(this::keep);
        this.first = new LinkedHashMap<>(given);
        this.parsed = parse(words());
    }

    ParseResult arguments() {
        return parsed;
    }

    Dialect dialect() {
        return DialectOptions.dialect(parsed);
    }

    List<String> words() {
        return given.values().stream().flatMap(List::stream).toList();
    }

    /** Takes an option as it is typed, such as {@code --eof 0}. */
    void set(String option) {
        parse(List.of(option.split(" ", 2))).matchedOptions().forEach(this::keep);
        parsed = parse(words());
    }

    void unset(String name) {
        given.remove(name);
        parsed = parse(words());
    }

    /** Keeps the preset alone, and the formats, on which no preset has a say. */
    void reset() {
        given.keySet().removeIf(
                name -> !Set.of("--dialect", "--quiet").contains(name) && !FormatOptions.includes(name));
        parsed = parse(words());
    }

    /** Goes back to those of the command line. */
    void restoreFirst() {
        given.clear();
        given.putAll(first);
        parsed = parse(words());
    }

    /** The value of each option, chosen or not. */
    Map<String, String> values() {
        Dialect dialect = dialect();
        return Map.ofEntries(
                value("--dialect", given.getOrDefault("--dialect", List.of("brainfork")).getLast()),
                value("--cell-overflow", dialect.cellOverflow()),
                value("--tape-edge", dialect.tapeEdge()),
                value("--cell-bits", dialect.cellBits()),
                value("--memory-size", dialect.tapeSize()),
                value("--eof", dialect.eof().isPresent() ? dialect.eof().getAsLong() : "unchanged"),
                value("--legacy", !dialect.forks()),
                value("--lenient-brackets", dialect.lenientBrackets()),
                value("--final-newline", dialect.finalNewline()),
                value("--crlf", InputOptions.CRLF.isIn(parsed)),
                value("--input-format", dialect.inputFormat()),
                value("--output-format", dialect.outputFormat()));
    }

    private static Map.Entry<String, String> value(String option, Object value) {
        return Map.entry(option, value.toString().toLowerCase(Locale.ROOT));
    }

    private void keep(OptionSpec option) {
        given.remove(option.longestName());
        given.put(option.longestName(), Option.asTyped(option));
    }

    private static ParseResult parse(List<String> words) {
        try {
            return Words.parse(model(), words);
        } catch (ExitException e) {
            throw new Mistake(e.report().text());
        }
    }

    private static CommandSpec model() {
        CommandSpec model = CommandSpec.create();
        DialectOptions.addTo(model);
        InputOptions.CRLF.addTo(model);
        NoteOptions.QUIET.addTo(model);
        return model;
    }
}
