package org.bfork.cli.dist;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A completion function for zsh. Picocli's own script serves it only through its emulation of bash. */
final class ZshCompletion {
    private ZshCompletion() {
    }

    static String of(CommandSpec model) {
        StringBuilder script = new StringBuilder("#compdef bfork\n\ncase $CURRENT:$words[2] in\n");
        String commands = String.join(" ", model.subcommands().keySet());
        script.append("2:[^-]*|2:)\n  _alternative 'commands:command:(").append(commands);
        script.append(")' 'files:program:_files' ;;\n");
        for (CommandLine subcommand : model.subcommands().values()) {
            script.append("*:").append(subcommand.getCommandName()).append(")\n  shift words\n  (( CURRENT-- ))\n");
            script.append(arguments(subcommand.getCommandSpec()));
        }
        return script.append("*)\n").append(arguments(model)).append("esac\n").toString();
    }

    private static String arguments(CommandSpec command) {
        List<String> lines = new ArrayList<>(List.of("  _arguments -s -S"));
        for (OptionSpec option : command.options()) {
            String help = String.join(" ", option.description()).replaceAll("[\\[\\]\\\\]", "\\\\$0");
            for (String name : option.names()) {
                String spec = option.arity().max() == 0 ? name + "[" + help + "]"
                        : name + (name.startsWith("--") ? "=[" : "+[") + help + "]:" + value(option);
                lines.add("'" + spec.replace("'", "'\\''") + "'");
            }
        }
        lines.add("'*:program:_files' ;;\n");
        return String.join(" \\\n    ", lines);
    }

    private static String value(OptionSpec option) {
        Iterable<String> words = option.completionCandidates();
        if (words != null) {
            return option.paramLabel() + ":(" + String.join(" ", words) + ")";
        }
        return option.paramLabel() + (option.paramLabel().equals("FILE") ? ":_files" : ": ");
    }
}
