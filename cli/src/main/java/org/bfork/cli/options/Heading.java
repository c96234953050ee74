package org.bfork.cli.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The headings under which the help and the manual page list options. They are numbers, which javac copies to where
 * they are used, because an enum would be one more class for every run to load.
 */
public final class Heading {
    public static final int PROGRAM = 0;
    public static final int RULES = 1;
    public static final int INPUT_AND_OUTPUT = 2;
    public static final int THREADS = 3;
    public static final int LIMITS = 4;
    public static final int BROWSER = 5;
    public static final int REPORTS = 6;

    private static final List<String> TITLES =
            List.of("Program", "Rules", "Input and output", "Threads", "Limits", "In a browser", "Reports");

    private Heading() {
    }

    /** The titles that have options, in order. Under each, the options keep the order in which they were added. */
    public static Map<String, List<OptionSpec>> group(List<OptionSpec> options) {
        Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
        for (String title : TITLES) {
            List<OptionSpec> group =
                    options.stream().filter(option -> TITLES.get(option.order()).equals(title)).toList();
            if (!group.isEmpty()) {
                groups.put(title, group);
            }
        }
        return groups;
    }
}
