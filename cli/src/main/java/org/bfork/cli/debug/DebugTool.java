package org.bfork.cli.debug;

import org.bfork.cli.tool.Tool;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork debug}, which is not built yet. */
public final class DebugTool implements Tool {
    @Override
    public CommandSpec model() {
        return CommandSpec.create().name("debug");
    }

    @Override
    public int run(ParseResult arguments) {
        throw new UnsupportedOperationException("bfork debug is not built yet");
    }
}
