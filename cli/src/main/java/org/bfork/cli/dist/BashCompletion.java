package org.bfork.cli.dist;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A completion function for bash. Picocli's own script mixes up the values of options that share a label, and
 * completes no file whose name is taken as text.
 */
final class BashCompletion {
    private BashCompletion() {
    }

    static String of(CommandSpec model) {
        StringBuilder commands = new StringBuilder();
        for (CommandLine subcommand : model.subcommands().values()) {
            commands.append(branch(subcommand.getCommandName(), subcommand.getCommandSpec()));
        }
        return """
                _bfork() {
                  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} words= files=
                  # Bash splits --option=value at the equals sign.
                  if [[ $word == = ]]; then
                    word=
                  elif [[ $previous == = ]]; then
                    previous=${COMP_WORDS[COMP_CWORD-2]}
                  fi
                  case ${COMP_WORDS[1]} in
                %s  esac
                  if [[ $COMP_CWORD == 1 && $files ]]; then
                    words='%s'
                  fi
                  local IFS=$'\\n'
                  COMPREPLY=($(IFS=' ' compgen -W "$words" -- "$word") ${files:+$(compgen -f -- "$word")})
                }
                complete -o filenames -F _bfork bfork
                """.formatted(commands + branch("*", model), String.join(" ", model.subcommands().keySet()));
    }

    private static String branch(String pattern, CommandSpec command) {
        StringBuilder branch = new StringBuilder("    " + pattern + ")\n      case $previous in\n");
        List<String> names = new ArrayList<>();
        for (OptionSpec option : command.options()) {
            names.addAll(List.of(option.names()));
            if (option.arity().max() > 0) {
                branch.append("        %s) %s ;;\n".formatted(String.join("|", option.names()), value(option)));
            }
        }
        branch.append("        *) [[ $word == -* ]] && words='%s' || files=1 ;;\n".formatted(String.join(" ", names)));
        return branch + "      esac ;;\n";
    }

    private static String value(OptionSpec option) {
        Iterable<String> words = option.completionCandidates();
        if (words != null) {
            return "words='" + String.join(" ", words) + "'";
        }
        return option.paramLabel().equals("FILE") ? "files=1" : "words=";
    }
}
