package org.bfork.cli.options;

import java.io.InputStream;
import java.util.Optional;
import org.bfork.cli.process.NamedPipe;
import org.bfork.model.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** The input of one run, which is opened without holding up the run's clock. */
public final class RunInput {
    private final @Nullable NamedPipe pipe;
    private final InputStream stream;

    /** Opens it, given what follows a {@code !} in the source. */
    public RunInput(ParseResult arguments, Optional<String> inline, Limits limits) {
        String file = InputOptions.FILE.in(arguments).orElse("-");
        this.pipe = limits.timeout().isPresent() && NamedPipe.mayBlock(file)
                ? new NamedPipe(file, limits.timeout().get()) : null;
        this.stream = pipe == null ? InputOptions.open(arguments, inline) : InputOptions.translate(arguments, pipe);
    }

    public InputStream stream() {
        return stream;
    }

    /** After the run. */
    public void finish() {
        if (pipe != null) {
            pipe.awaitWriter();
        }
    }
}
