package org.bfork.cli.debug.dap;

import java.io.OutputStream;
import org.bfork.cli.console.ShownOutput;
import org.bfork.cli.messages.Message;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArgumentsCategory;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/** The editor's debug console: the program's output, and what bfork has to say between it. */
final class DebugConsole {
    /** An editor is slow with many small events, so output is gathered for a moment. */
    private static final long GATHERING_NANOS = 50_000_000;
    private static final int MAX_EVENT_CHARS = 1 << 16;

    private final IDebugProtocolClient client;
    private final StringBuilder gathered = new StringBuilder();
    private final ShownOutput programOutput = new ShownOutput(this::gather, this::sendIfDue);
    private long lastSent = System.nanoTime() - GATHERING_NANOS;
    private boolean isInLine;

    DebugConsole(IDebugProtocolClient client) {
        this.client = client;
    }

    OutputStream programOutput() {
        return programOutput;
    }

    /** Sends the output so far, but for the start of a character whose end may still come. */
    void flush() {
        programOutput.flush();
        sendGathered();
    }

    /** Sends all the output. */
    void finish() {
        programOutput.finish();
        sendGathered();
    }

    /** Writes a line. The caller escapes what came from the user. */
    void say(String line) {
        interject(OutputEventArgumentsCategory.CONSOLE, line + "\n");
    }

    void report(Message message) {
        interject(message.severity() == Message.Severity.ERROR
                ? OutputEventArgumentsCategory.STDERR : OutputEventArgumentsCategory.CONSOLE, message.render(false));
    }

    private void interject(String category, String lines) {
        flush();
        send(category, (isInLine ? "\n" : "") + lines);
    }

    private void gather(String text) {
        if (gathered.append(text).length() >= MAX_EVENT_CHARS) {
            sendGathered();
        }
    }

    private void sendIfDue() {
        if (System.nanoTime() - lastSent >= GATHERING_NANOS) {
            sendGathered();
        }
    }

    private void sendGathered() {
        if (!gathered.isEmpty()) {
            send(OutputEventArgumentsCategory.STDOUT, gathered.toString());
            gathered.setLength(0);
            lastSent = System.nanoTime();
        }
    }

    private void send(String category, String text) {
        OutputEventArguments event = new OutputEventArguments();
        event.setCategory(category);
        event.setOutput(text);
        client.output(event);
        isInLine = !text.endsWith("\n");
    }
}
