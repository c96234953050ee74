package org.bfork.cli.check;

import org.bfork.cli.tool.Tool;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork check}, which is not built yet. */
public final class CheckTool implements Tool {
    @Override
    public CommandSpec model() {
        return CommandSpec.create().name("check");
    }

    @Override
    public int run(ParseResult arguments) {
        throw new UnsupportedOperationException("bfork check is not built yet");
    }
}
