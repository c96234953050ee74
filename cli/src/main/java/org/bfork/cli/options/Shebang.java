package org.bfork.cli.options;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code #!} line of a script, such as {@code #!/usr/bin/env -S bfork -d brainfuck}. */
public final class Shebang {
    /** Far more than any system reads of that line. */
    private static final int MAX_CHARS = 1024;
    /** As {@code env -S} splits words, but for its escapes and variables. */
    private static final Pattern WORD = Pattern.compile("(?:'[^']*+'|\"[^\"]*+\"|\\S)++");
    private static final Pattern QUOTED = Pattern.compile("(['\"])(.*?)\\1");
    private static final Pattern BFORK = Pattern.compile("(?:.*/|-S)?bfork");

    private Shebang() {
    }

    /** The words that a text's {@code #!} line gives to bfork; none if it has no such line, or runs something else. */
    public static List<String> options(String text) {
        return fromBfork(text).skip(1).toList();
    }

    public static boolean runsBfork(String text) {
        return fromBfork(text).findAny().isPresent();
    }

    /** A line that gives bfork these options. It names the same bfork as a text's own line does, if it has one. */
    public static String lineFor(String text, List<String> options) {
        String program = fromBfork(text).findFirst().filter(word -> word.contains("/")).orElse("bfork");
        // Without env -S, Linux hands over the rest of the line as one word.
        return Stream.concat(Stream.of(program), options.stream()).map(Shebang::quote)
                .collect(Collectors.joining(" ", "#!/usr/bin/env -S ", ""));
    }

    private static Stream<String> fromBfork(String text) {
        return WORD.matcher(line(text)).results().map(MatchResult::group)
                .map(word -> QUOTED.matcher(word).replaceAll("$2"))
                .dropWhile(word -> !BFORK.matcher(word).matches());
    }

    private static String quote(String word) {
        return word.matches("[\\w./=,+-]+") ? word : "'" + word.replace("'", "'\"'\"'") + "'";
    }

    /** The line without its {@code #!}. */
    private static String line(String text) {
        return text.startsWith("#!")
                ? text.substring(2, Math.min(text.length(), MAX_CHARS)).lines().findFirst().orElse("") : "";
    }
}
