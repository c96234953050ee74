package org.bfork.cli.lsp;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.bfork.cli.editor.Connection;
import org.bfork.cli.messages.Correction;
import org.bfork.cli.messages.Findings;
import org.bfork.cli.messages.Ignorable;
import org.bfork.cli.messages.Message;
import org.bfork.inspect.lint.Finding;
import org.bfork.inspect.lint.Linter;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;

/** A finding as the editor shows it, with the edits and the options that would cure it. */
record Problem(Diagnostic diagnostic, List<Correction> corrections, List<String> remedies) {
    /** An editor is slow with many thousands, and no more use. */
    private static final int MOST_OF_A_KIND = 200;
    private static final String MORE = "any later findings of this kind are not shown; bfork check lists all";

    /** An interrupt ends it with a {@link CancellationException}. */
    static List<Problem> allIn(Document document) {
        List<Problem> problems = new ArrayList<>();
        FileOptions options = document.options;
        options.shebangError().ifPresent(error -> problems.add(new Problem(
                diagnostic(error, document.text.range(0, document.text.lines().end(0))), List.of(), List.of())));
        Findings wording = new Findings(document.script.source());
        Map<Finding.Kind, Integer> counts = new EnumMap<>(Finding.Kind.class);
        Linter.check(document.script.source(), options.dialect(), MOST_OF_A_KIND, finding -> {
            boolean isLast = counts.merge(finding.kind(), 1, Integer::sum) == MOST_OF_A_KIND;
            wording.describeUnlessHidden(finding, options.ignored(), options.isQuiet()).ifPresent(message -> {
                int offset = finding.position().offset();
                Diagnostic diagnostic = diagnostic(isLast ? message.withHint(MORE) : message,
                        document.text.range(offset, offset + 1));
                Ignorable.of(finding.kind()).map(Ignorable::word).ifPresent(diagnostic::setCode);
                problems.add(new Problem(diagnostic, wording.corrections(finding), message.remedies()));
            });
        });
        return problems;
    }

    private static Diagnostic diagnostic(Message message, Range range) {
        return new Diagnostic(range, Connection.plainText(message), switch (message.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case NOTE -> DiagnosticSeverity.Information;
        }, "bfork");
    }
}
