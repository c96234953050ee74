package org.bfork.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.bfork.cli.console.Screen;
import org.bfork.cli.options.Heading;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.StandardStream;
import org.bfork.cli.run.RunTool;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** What {@code --help} and {@code --version} print. */
public final class Help {
    private static final int LONG_OPTIONS_COLUMNS = 24;

    private Help() {
    }

    /** The model of a plain run with those of all other tools below it. */
    public static CommandSpec wholeModel() {
        CommandSpec model = Invocation.model(new RunTool());
        addSubcommands(model);
        return model;
    }

    static String page(String command, CommandSpec model) {
        if (command.equals("bfork")) {
            addSubcommands(model);
        }
        model.name(command).parser().separator(" ");
        model.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(LONG_OPTIONS_COLUMNS)
                .descriptionHeading("%n").commandListHeading("%nCommands, each with its own --help:%n")
                .sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, Help::options);
        return new CommandLine(model).getUsageMessage(StandardStream.OUTPUT.hasColour() ? Ansi.ON : Ansi.OFF);
    }

    private static String options(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        Heading.group(help.commandSpec().options()).forEach((title, options) ->
                text.append(help.createHeading("%n%s:%n", title)).append(help.optionListExcludingGroups(options)));
        return text.toString();
    }

    private static void addSubcommands(CommandSpec model) {
        for (Subcommand subcommand : Subcommand.values()) {
            model.addSubcommand(subcommand.word(), Invocation.model(subcommand.tool()));
        }
    }

    /** It is a resource, since classes on the boot class path cannot see their jar's manifest. */
    public static String version() {
        try (InputStream in = Objects.requireNonNull(Help.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes to standard output, and returns the exit status. */
    static int print(String text) {
        return Screen.use(false, screen -> {
            screen.print(text);
            return ExitStatus.DONE;
        });
    }
}
