package org.bfork.cli.debug;

import org.bfork.cli.console.Dialogue;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Tool;
import org.bfork.cli.process.ExitStatus;
import org.bfork.inspect.debug.Debugger;
import org.bfork.model.Dialect;
import org.bfork.model.RunException;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.jline.reader.impl.completer.ArgumentCompleter;
import org.jline.reader.impl.completer.NullCompleter;
import org.jline.reader.impl.completer.StringsCompleter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork debug}: steps through a program, forwards and backwards. */
public final class DebugTool implements Tool {
    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("debug");
        model.usageMessage()
                .customSynopsis("bfork debug [options] (-f FILE | -s CODE | FILE)")
                .description("Steps through a program's threads, forwards and backwards.", "",
                        "Reads commands from standard input, typed or piped. --timeout applies to each command.")
                .footer(("\nDebugger commands:\n" + Verb.help()).split("\n"));
        Dialogue.addOptionsTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        Dialect dialect = DialectOptions.dialect(arguments);
        Script script = SourceOptions.read(arguments);
        Source source = script.source();
        ArgumentCompleter verbs = new ArgumentCompleter(new StringsCompleter(Verb.words()), NullCompleter.INSTANCE);
        return Dialogue.hold(arguments, script.inlineInput(), verbs,
                dialogue -> new DebugSession(start(source, dialect, dialogue), source, dialect, dialogue).run());
    }

    private static Debugger start(Source source, Dialect dialect, Dialogue dialogue) {
        try {
            return new Debugger(source, dialect, dialogue.runOptions(source), dialogue.input(),
                    dialogue.screen().programOutput());
        } catch (SyntaxException e) {
            throw new ExitException(ExitStatus.FAILED, Failures.describe(e, source));
        } catch (RunException e) {
            throw new ExitException(Failures.status(e), Failures.describe(e, source, false));
        }
    }
}
