package org.bfork.cli.check;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.bfork.cli.messages.Findings;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.StandardStream;
import org.bfork.inspect.lint.Finding;
import org.bfork.model.Source;

/** Prints the findings in one source. After the first hundred, each gets only its first line. */
final class FindingPrinter {
    private static final int SHOWN_IN_FULL = 100;

    private final Source source;
    private final Set<Warning> ignored;
    private final Set<Warning> warned = EnumSet.noneOf(Warning.class);
    private final boolean colour = StandardStream.ERROR.hasColour();
    private int printed;
    private boolean printedError;

    FindingPrinter(Source source, Set<Warning> ignored) {
        this.source = source;
        this.ignored = ignored;
    }

    boolean hasPrintedError() {
        return printedError;
    }

    boolean hasPrintedWarning() {
        return !warned.isEmpty();
    }

    void print(Finding finding) {
        Optional<Warning> warning = Warning.of(finding.kind());
        if (warning.filter(ignored::contains).isPresent()) {
            return;
        }
        Message message = new Findings(source).describe(finding);
        printedError |= warning.isEmpty();
        if (warning.isPresent() && warned.add(warning.get())) {
            message = message.withHint("--ignore " + warning.get().word() + " silences this kind of warning");
        }
        String lines = message.render(colour);
        Messages.write(printed++ < SHOWN_IN_FULL ? lines : lines.substring(0, lines.indexOf('\n') + 1));
    }
}
