package org.bfork.cli.lsp;

import java.util.Optional;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.Tool;
import org.bfork.cli.process.Form;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork lsp}: a language server. */
public final class LspTool implements Tool {
    private static final Option<Boolean> STDIO = Option.flag(Heading.INPUT_AND_OUTPUT,
            "Changes nothing. Some editors add it by themselves.", "--stdio");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("lsp");
        model.usageMessage()
                .customSynopsis("bfork lsp")
                .description("Gives an editor findings, hints and formatting.", "",
                        "Speaks the Language Server Protocol on standard input and output. The editor starts it.", "",
                        "The options in a file's #! line choose its dialect. Without any, these settings of the "
                                + "editor do: dialect, a name as after -d; args, a list of bfork's options. The "
                                + "setting ignore lists kinds of finding, as check's --ignore does.");
        STDIO.addTo(model);
        return model;
    }

    @Override
    public Optional<String> whyNot(String option) {
        return RunArguments.has(option) ? Optional.of("put it in the editor's setting args, or in a file's #! line")
                : Optional.empty();
    }

    @Override
    public int run(ParseResult arguments) {
        Form.requireJvm("lsp");
        return BforkLanguageServer.serve();
    }
}
