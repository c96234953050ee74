package org.bfork.cli.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Writes to standard error, in UTF-8 whatever the locale. Any thread may call it, and texts are never mixed. */
public final class Messages {
    private Messages() {
    }

    public static void print(Message message) {
        write(message.render(StandardStream.ERROR.hasColour()));
    }

    /** Writes text as it is: the caller escapes what came from the user, and ends the line. */
    public static void write(String text) {
        System.err.writeBytes(text.getBytes(UTF_8));
        System.err.flush();
    }
}
