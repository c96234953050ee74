package org.bfork.cli.repl;

import org.bfork.cli.tool.Tool;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork repl}, which is not built yet. */
public final class ReplTool implements Tool {
    @Override
    public CommandSpec model() {
        return CommandSpec.create().name("repl");
    }

    @Override
    public int run(ParseResult arguments) {
        throw new UnsupportedOperationException("bfork repl is not built yet");
    }
}
