package org.bfork.cli.debug;

import java.net.InetSocketAddress;
import java.util.List;
import org.bfork.cli.console.Dialogue;
import org.bfork.cli.debug.prompt.Prompt;
import org.bfork.cli.debug.web.WebDebugger;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.Tool;
import org.bfork.cli.options.ValueType;
import org.bfork.cli.process.Form;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork debug}: steps through a program, forwards and backwards, at a prompt or on a page. */
public final class DebugTool implements Tool {
    private static final Option<Boolean> WEB = Option.flag(Heading.BROWSER,
            "Debug on a web page. It needs no program to start.", "--web");
    private static final Option<Integer> PORT = Option.of(Heading.BROWSER,
            new ValueType<>("N", "a port, from 0 to 65535", List.of(), word -> new InetSocketAddress(
                    Integer.parseInt(word)).getPort()),
            "The page's local port (default: any that is free).", "--port");
    private static final Option<Boolean> NO_OPEN = Option.flag(Heading.BROWSER,
            "Only print the page's address; open no browser.", "--no-open");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("debug");
        model.usageMessage()
                .customSynopsis("bfork debug [options] (-f FILE | -s CODE | FILE)",
                        "       bfork debug --web [options] [-f FILE | -s CODE | FILE]")
                .description("Steps through a program's threads, forwards and backwards.", "",
                        "Reads commands from standard input, typed or piped. With --web it prints the address of "
                                + "its page, and serves that until Ctrl-C. --timeout applies to each command.")
                .footer(("\nDebugger commands:\n" + Prompt.help()).split("\n"));
        for (Option<?> option : List.of(WEB, PORT, NO_OPEN)) {
            option.addTo(model);
        }
        Dialogue.addOptionsTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        if (WEB.isIn(arguments)) {
            Form.requireJvm("debug --web");
            return WebDebugger.serve(arguments, PORT.in(arguments).orElse(0), !NO_OPEN.isIn(arguments));
        }
        if (PORT.isIn(arguments) || NO_OPEN.isIn(arguments)) {
            throw ExitException.usage("--port and --no-open are for --web");
        }
        Dialogue.requireForm();
        return Prompt.hold(arguments);
    }
}
