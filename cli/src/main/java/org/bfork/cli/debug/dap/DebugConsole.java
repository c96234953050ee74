package org.bfork.cli.debug.dap;

import java.io.OutputStream;
import java.time.Duration;
import org.bfork.cli.console.ShownOutput;
import org.bfork.cli.messages.Message;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArgumentsCategory;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/**
 * The editor's debug console: the program's output, and what bfork has to say between it. An editor reads all that it
 * is sent, however far behind it is with showing it, and then no longer reacts to Pause. So output is paced here.
 */
final class DebugConsole {
    /** An editor is slow with many small events, so output is gathered for a moment. */
    private static final long GATHERING_NANOS = 50_000_000;
    /** VS Code lays a line out again each time that it grows. */
    private static final int MAX_LINE_CHARS = 1 << 13;
    /** VS Code keeps up with these rates, and falls behind with ten times as many lines. */
    private static final long NANOS_PER_CHAR = 8_000;
    private static final long NANOS_PER_LINE = 1_000_000;
    /** So much goes out at full speed. */
    private static final long BURST_NANOS = 10_000_000_000L;

    private final IDebugProtocolClient client;
    private final StringBuilder gathered = new StringBuilder();
    private final ShownOutput programOutput = new ShownOutput(this::gather, this::sendIfDue);
    private long lastSent = System.nanoTime() - GATHERING_NANOS;
    private long shownBy = System.nanoTime();
    private int charsInLine;

    DebugConsole(IDebugProtocolClient client) {
        this.client = client;
    }

    OutputStream programOutput() {
        return programOutput;
    }

    /** How long the program should wait for the editor to catch up; negative if it need not. */
    Duration backlog() {
        return Duration.ofNanos(shownBy - BURST_NANOS - System.nanoTime());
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
        send(category, (charsInLine > 0 ? "\n" : "") + lines);
    }

    private void gather(String text) {
        if (gathered.append(text).length() >= MAX_LINE_CHARS) {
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
            if (charsInLine >= MAX_LINE_CHARS) {
                send(OutputEventArgumentsCategory.CONSOLE, "\n");
            }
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
        int lineEnd = text.lastIndexOf('\n');
        charsInLine = lineEnd < 0 ? charsInLine + text.length() : text.length() - lineEnd - 1;
        long now = System.nanoTime();
        shownBy = now + Math.max(0, shownBy - now) + text.length() * NANOS_PER_CHAR
                + text.lines().count() * NANOS_PER_LINE;
    }
}
