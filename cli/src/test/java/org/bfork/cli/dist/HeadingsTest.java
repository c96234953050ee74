package org.bfork.cli.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Help;
import org.bfork.cli.options.Heading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help and the manual page list each option once, under its heading. */
class HeadingsTest {
    private static final Pattern LONG_NAME = Pattern.compile("--[a-z-]+");

    private record Entry(String heading, String option) { }

    static Stream<String> tools() {
        return Stream.concat(Stream.of("run"), Help.wholeModel().subcommands().keySet().stream());
    }

    @ParameterizedTest
    @MethodSource("tools")
    void inTheHelp(String tool) {
        assertListsEachOnce(tool, inHelp(tool));
    }

    @ParameterizedTest
    @MethodSource("tools")
    void inTheManualPage(String tool) {
        String title = tool.equals("run") ? "OPTIONS" : "BFORK " + tool.toUpperCase(Locale.ROOT);
        String page = ManPage.of(Help.wholeModel(), "1").replace("\\-", "-");
        int start = page.indexOf(".SH " + title + "\n");
        assertListsEachOnce(tool, entries(page.substring(start, page.indexOf("\n.SH ", start)),
                "\\.SS (.*)", "(?:\\\\fB|\\\\&As for a run: )(.*)"));
    }

    @Test
    void aRunStartsWithItsProgramAndTheRulesWithShortFlags() {
        List<Entry> entries = inHelp("run");
        assertEquals(List.of("Program", "Rules", "Input and output", "Threads", "Limits", "Reports"),
                entries.stream().map(Entry::heading).distinct().toList());
        assertEquals(List.of("--file", "--string", "--encoding", "--legacy", "--byte-rollover", "--pointer-rollover",
                "--rollover"), entries.stream().map(Entry::option).limit(7).toList());
    }

    private static void assertListsEachOnce(String tool, List<Entry> listed) {
        CommandSpec run = Help.wholeModel();
        List<OptionSpec> options = (tool.equals("run") ? run
                : Objects.requireNonNull(run.subcommands().get(tool)).getCommandSpec()).options();
        assertEquals(options.stream().map(OptionSpec::longestName).sorted().toList(),
                listed.stream().map(Entry::option).sorted().toList());
        Heading.group(options).forEach((heading, group) -> assertEquals(
                group.stream().map(OptionSpec::longestName).sorted().toList(),
                listed.stream().filter(entry -> entry.heading().equals(heading)).map(Entry::option).sorted().toList()));
    }

    private static List<Entry> inHelp(String tool) {
        return entries(Bfork.with(tool, "--help").run().out(), "(\\S.*):", "  (?:-\\w,|   ) (--\\S+).*");
    }

    /** Each pattern matches a whole line, and its group holds the heading or the names. */
    private static List<Entry> entries(String text, String headingLine, String optionLine) {
        List<Entry> entries = new ArrayList<>();
        String heading = "";
        for (String line : text.lines().toList()) {
            Matcher title = Pattern.compile(headingLine).matcher(line);
            Matcher names = Pattern.compile(optionLine).matcher(line);
            if (title.matches()) {
                heading = title.group(1);
            } else if (names.matches()) {
                for (Matcher name = LONG_NAME.matcher(names.group(1)); name.find(); ) {
                    entries.add(new Entry(heading, name.group()));
                }
            }
        }
        return entries;
    }
}
