package org.bfork.cli.profile;

import org.bfork.cli.tool.Tool;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork profile}, which is not built yet. */
public final class ProfileTool implements Tool {
    @Override
    public CommandSpec model() {
        return CommandSpec.create().name("profile");
    }

    @Override
    public int run(ParseResult arguments) {
        throw new UnsupportedOperationException("bfork profile is not built yet");
    }
}
