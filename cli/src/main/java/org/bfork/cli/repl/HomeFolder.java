package org.bfork.cli.repl;

import java.nio.file.Files;
import java.nio.file.Path;

/** Does for a file's name at the prompt what a shell would have done for an argument. */
final class HomeFolder {
    private HomeFolder() {
    }

    /** Replaces the {@code ~} of a leading {@code ~/}, unless a folder has that name. */
    static String expand(String file) {
        if (!file.startsWith("~/") || Files.isDirectory(Path.of("~"))) {
            return file;
        }
        return System.getenv().getOrDefault("HOME", System.getProperty("user.home")) + file.substring(1);
    }
}
