package org.bfork.cli.check;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.bfork.cli.messages.Findings;
import org.bfork.cli.messages.Ignorable;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.StandardStream;
import org.bfork.inspect.lint.Finding;
import org.bfork.model.Source;

/** Prints the findings in one source. After the first hundred, each gets only its first line. */
final class FindingPrinter {
    private static final int SHOWN_IN_FULL = 100;

    private final Source source;
    private final Set<Ignorable> ignored;
    private final boolean isQuiet;
    private final Set<Ignorable> explained = EnumSet.noneOf(Ignorable.class);
    private final Set<Message.Severity> severities = EnumSet.noneOf(Message.Severity.class);
    private final boolean colour = StandardStream.ERROR.hasColour();
    private int printed;

    FindingPrinter(Source source, Set<Ignorable> ignored, boolean isQuiet) {
        this.source = source;
        this.ignored = ignored;
        this.isQuiet = isQuiet;
    }

    boolean hasPrintedError() {
        return severities.contains(Message.Severity.ERROR);
    }

    boolean hasPrintedWarning() {
        return severities.contains(Message.Severity.WARNING);
    }

    void print(Finding finding) {
        new Findings(source).describeUnlessHidden(finding, ignored, isQuiet)
                .ifPresent(message -> print(message, Ignorable.of(finding.kind())));
    }

    private void print(Message described, Optional<Ignorable> kind) {
        Message message = described;
        boolean isNote = message.severity() == Message.Severity.NOTE;
        severities.add(message.severity());
        if (kind.isPresent() && explained.add(kind.get())) {
            message = message.withHint(
                    "--ignore " + kind.get().word() + " silences this kind of " + (isNote ? "note" : "warning"));
        }
        String lines = message.render(colour);
        Messages.write(printed++ < SHOWN_IN_FULL ? lines : lines.substring(0, lines.indexOf('\n') + 1));
    }
}
