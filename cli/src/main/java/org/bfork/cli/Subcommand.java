package org.bfork.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.cli.check.CheckTool;
import org.bfork.cli.compile.CompileTool;
import org.bfork.cli.debug.DebugTool;
import org.bfork.cli.debug.dap.DapTool;
import org.bfork.cli.fmt.FmtTool;
import org.bfork.cli.lsp.LspTool;
import org.bfork.cli.options.Tool;
import org.bfork.cli.profile.ProfileTool;
import org.bfork.cli.repl.ReplTool;

/** The words that ask for something other than a plain run. */
enum Subcommand {
    CHECK, DEBUG, PROFILE, REPL, COMPILE, FMT, LSP, DAP;

    static Optional<Subcommand> named(String word) {
        for (Subcommand subcommand : values()) {
            if (subcommand.word().equals(word)) {
                return Optional.of(subcommand);
            }
        }
        return Optional.empty();
    }

    static List<String> words() {
        return Stream.of(values()).map(Subcommand::word).toList();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Loads the tool's classes. */
    Tool tool() {
        return switch (this) {
            case CHECK -> new CheckTool();
            case DEBUG -> new DebugTool();
            case PROFILE -> new ProfileTool();
            case REPL -> new ReplTool();
            case COMPILE -> new CompileTool();
            case FMT -> new FmtTool();
            case LSP -> new LspTool();
            case DAP -> new DapTool();
        };
    }
}
