package org.bfork.cli.dist;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bfork.cli.options.Heading;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The manual, in roff. */
final class ManPage {
    private static final String FORMS = """
            On Linux on x86-64, bfork is a native executable, unless it was installed without one. Beside it lies the
            same code in a JVM form, which starts more slowly. The executable hands over to that for --engine bytecode,
            debug --web, lsp, dap, and repl or debug at a terminal; if BFORK_JAVA_OPTIONS is set; and if the system
            refuses it executable pages. --stats tells which form ran.""";

    private final StringBuilder page = new StringBuilder();

    private ManPage() {
    }

    static String of(CommandSpec model, String version) {
        ManPage manual = new ManPage();
        manual.request("TH BFORK 1 \"\" \"bfork " + version + "\" \"User Commands\"");
        manual.request("SH NAME").text("bfork - run Brainfork and Brainfuck programs");
        manual.request("SH SYNOPSIS").verbatim(
                Stream.of(model.usageMessage().customSynopsis()).map(String::strip).toArray(String[]::new));
        manual.request("SH DESCRIPTION").text(model.usageMessage().description());
        manual.request("SH OPTIONS").options(model, _ -> false);
        for (CommandLine subcommand : model.subcommands().values()) {
            manual.subcommand(subcommand.getCommandSpec(), model);
        }
        manual.footer("SH", model.usageMessage().footer());
        manual.request("SH FORMS").text(FORMS);
        manual.request("SH ENVIRONMENT")
                .variable("BFORK_JAVA_OPTIONS", "Run the JVM form with these flags, such as -Xmx8g.")
                .variable("BFORK_TRACE", "If 1, print the stack trace of a bug in bfork to standard error.")
                .variable("BROWSER", "The program that debug --web opens its page with.")
                .variable("CC", "The C compiler that compile uses, with any arguments (default: cc). "
                        + "For a WASI module it counts only if it is a clang.")
                .variable("NO_COLOR", "Use no colour.")
                .variable("TMPDIR", "The folder in which compile has the C compiler work.")
                .variable("WASI_SDK_PATH", "The wasi-sdk whose clang makes WASI modules, unless CC is a clang.");
        return manual.page.toString();
    }

    private ManPage variable(String name, String effect) {
        return request("TP").request("B " + name).text(effect);
    }

    private void subcommand(CommandSpec command, CommandSpec run) {
        request("SH BFORK " + command.name().toUpperCase(Locale.ROOT)).text(command.usageMessage().description());
        options(command, option -> isAlsoIn(run, option));
        footer("SS", command.usageMessage().footer());
    }

    private static boolean isAlsoIn(CommandSpec run, OptionSpec option) {
        OptionSpec namesake = run.findOption(option.longestName());
        return namesake != null && List.of(namesake.description()).equals(List.of(option.description()));
    }

    /** The options that a command shares with a plain run are only named. */
    private void options(CommandSpec command, Predicate<OptionSpec> isShared) {
        Heading.group(command.options()).forEach((title, options) -> {
            request("SS " + title);
            options.stream().filter(isShared.negate()).forEach(this::option);
            List<String> shared = options.stream().filter(isShared).map(OptionSpec::longestName).toList();
            if (!shared.isEmpty()) {
                request("PP").text("As for a run: " + String.join(", ", shared) + ".");
            }
        });
    }

    private void option(OptionSpec option) {
        String value = option.arity().max() > 0 ? " \\fI" + escape(option.paramLabel()) + "\\fR" : "";
        request("TP");
        page.append("\\fB").append(escape(String.join(", ", option.names()))).append("\\fR").append(value);
        page.append('\n');
        text(option.description());
    }

    /** Each heading in the help's footer, such as "Examples:", starts a section (SH) or a subsection (SS). */
    private void footer(String level, String[] lines) {
        for (String line : lines) {
            if (line.endsWith(":") && !line.startsWith(" ")) {
                String title = line.substring(0, line.length() - 1);
                request(level + " " + (level.equals("SH") ? title.toUpperCase(Locale.ROOT) : title));
            } else if (!line.isEmpty()) {
                verbatim(line);
            }
        }
    }

    private void verbatim(String... lines) {
        request("nf").text(lines).request("fi");
    }

    private ManPage request(String request) {
        page.append('.').append(request).append('\n');
        return this;
    }

    /** Picocli's texts are format strings. */
    private ManPage text(String... lines) {
        for (String line : String.join("\n", lines).formatted().lines().toList()) {
            page.append(line.isBlank() ? ".PP" : "\\&" + escape(line)).append('\n');
        }
        return this;
    }

    private static String escape(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
    }
}
