package org.bfork.cli;

import java.util.List;
import java.util.Optional;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.InputFiles;
import org.bfork.cli.run.RunTool;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Chooses the tool by the first word. */
final class Dispatch {
    private static final String HELP = "help";
    private static final String RUN = "run";
    /** The commands that can also be the names of programs. */
    private static final List<String> ALSO_NAMES = List.of(HELP, RUN, "compile", "fmt", "lsp", "dap");

    private Dispatch() {
    }

    static int run(List<String> words) {
        String first = words.isEmpty() ? "" : words.getFirst();
        List<String> rest = words.subList(Math.min(1, words.size()), words.size());
        if (ALSO_NAMES.contains(first) && InputFiles.exists(first) && !givesSource(rest)) {
            return PlainRun.INVOCATION.run(words);
        }
        Optional<Subcommand> subcommand = Subcommand.named(first);
        if (subcommand.isPresent()) {
            return invocation(subcommand).run(rest);
        }
        if (first.equals(HELP)) {
            return invocation(topic(rest)).help();
        }
        return invocation(subcommand).run(first.equals(RUN) ? rest : words);
    }

    /** Whether a run would find a source among the words, whatever else is wrong with them. */
    private static boolean givesSource(List<String> words) {
        CommandSpec model = Invocation.model(new RunTool());
        model.parser().collectErrors(true);
        return SourceOptions.count(new CommandLine(model).parseArgs(words.toArray(new String[0]))) > 0;
    }

    private static Invocation invocation(Optional<Subcommand> subcommand) {
        return subcommand.isEmpty() ? PlainRun.INVOCATION
                : new Invocation("bfork " + subcommand.get().word(), subcommand.get().tool());
    }

    private static Optional<Subcommand> topic(List<String> words) {
        if (words.isEmpty() || List.of(RUN, HELP, "-h", "--help").contains(words.getFirst())) {
            return Optional.empty();
        }
        return Optional.of(Subcommand.named(words.getFirst()).orElseThrow(() -> ExitException
                .usage("there is no command '" + words.getFirst() + "'")
                .withHint("bfork help takes run, " + String.join(", ", Subcommand.words()) + " or nothing")));
    }

    /** A constant, so that the executable has its parser from when it was built. */
    private static final class PlainRun {
        static final Invocation INVOCATION = new Invocation("bfork", new RunTool());
    }
}
