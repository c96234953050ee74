package org.bfork.cli.repl;

import java.util.Optional;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Tool;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork repl}: runs code a line at a time. */
public final class ReplTool implements Tool {
    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("repl");
        model.usageMessage()
                .customSynopsis("bfork repl [options] [-f FILE | -s CODE | FILE]")
                .description("Runs code a line at a time on one tape, and shows the tape.", "",
                        "Runs the program first, if one is given. The limits apply to each line.")
                .footer(("\nAt the prompt:\n" + Directive.help()).split("\n"));
        Dialogue.addOptionsTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        Dialogue.requireForm();
        // A first program that cannot be read ends the repl, but one that does not parse leads to its prompt.
        Optional<Script> prelude = SourceOptions.count(arguments) == 0
                ? Optional.empty() : Optional.of(SourceOptions.readOrSkip(arguments));
        return Dialogue.hold(arguments, prelude.flatMap(Script::inlineInput), new ReplCompleter(),
                dialogue -> new ReplSession(arguments, dialogue, prelude).run());
    }
}
