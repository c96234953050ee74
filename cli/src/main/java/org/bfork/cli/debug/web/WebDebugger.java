package org.bfork.cli.debug.web;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.bfork.cli.console.Screen;
import org.bfork.cli.debug.session.Driver;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.process.Browser;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.StandardStream;
import picocli.CommandLine.ParseResult;

/** Starts the page's server, and says where it is. */
public final class WebDebugger {
    private WebDebugger() {
    }

    /** Serves until the process is ended. Returns only if the address cannot be printed. */
    public static int serve(ParseResult arguments, int port, boolean mayOpen) {
        Driver driver = new Driver();
        Api api = new Api(driver, new Workspace(arguments, Document.open(arguments), driver));
        String url;
        try {
            url = Server.start(port, api).url();
        } catch (IOException e) {
            throw ExitException.cannot("listen on port " + port, e).withHint("without --port, any free one is taken");
        }
        int status = Screen.use(false, screen -> {
            screen.print(url);
            return ExitStatus.DONE;
        });
        if (status != ExitStatus.DONE) {
            return status;
        }
        if (StandardStream.OUTPUT.isTerminal()) {
            boolean isOpened = mayOpen && Browser.open(url);
            if (!NoteOptions.QUIET.isIn(arguments)) {
                Messages.print(Message.note((isOpened ? "opening" : "open")
                        + " this address in a browser; Ctrl-C here ends the debugger"));
            }
        }
        while (true) {
            LockSupport.park();
        }
    }
}
