package org.bfork.cli.debug.dap;

import java.util.Optional;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.options.Tool;
import org.bfork.cli.process.Form;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork dap}: a debug adapter. */
public final class DapTool implements Tool {
    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("dap");
        model.usageMessage()
                .customSynopsis("bfork dap")
                .description("Lets an editor debug a program.", "",
                        "Speaks the Debug Adapter Protocol on standard input and output. The editor starts it.", "",
                        "A launch request has program, the file to debug. It may have args, a list of bfork's "
                                + "options, and stopOnEntry.");
        return model;
    }

    @Override
    public Optional<String> whyNot(String option) {
        return RunArguments.has(option) ? Optional.of("put it in the args of the editor's launch configuration")
                : Optional.empty();
    }

    @Override
    public int run(ParseResult arguments) {
        Form.requireJvm("dap");
        return DebugAdapter.serve();
    }
}
