package org.bfork.cli.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bfork.cli.Help;
import picocli.CommandLine.Model.CommandSpec;

/** Writes the manual and the shells' completions, all from the model that parses the arguments. */
final class Documents {
    private Documents() {
    }

    /** Takes the {@code share} folder to write into. */
    public static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        CommandSpec model = Help.wholeModel();
        write(share, "man/man1/bfork.1", ManPage.of(model, Help.version()));
        write(share, "bash-completion/completions/bfork", BashCompletion.of(model));
        write(share, "zsh/site-functions/_bfork", ZshCompletion.of(model));
    }

    private static void write(Path share, String name, String text) throws IOException {
        Path file = share.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
