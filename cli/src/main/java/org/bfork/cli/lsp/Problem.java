package org.bfork.cli.lsp;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.bfork.cli.editor.Connection;
import org.bfork.cli.editor.LineTable;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.Correction;
import org.bfork.cli.messages.Findings;
import org.bfork.cli.messages.Ignorable;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.Shebang;
import org.bfork.inspect.lint.Finding;
import org.bfork.inspect.lint.Linter;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;

/** A finding as the editor shows it, and the ways to cure it. */
record Problem(Diagnostic diagnostic, List<Correction> corrections) {
    /** An editor is slow with many thousands, and no more use. */
    private static final int MOST_OF_A_KIND = 200;

    /** An interrupt ends it with a {@link CancellationException}. */
    static List<Problem> allIn(Document document) {
        List<Problem> problems = new ArrayList<>();
        document.shebangError.ifPresent(error -> problems.add(
                new Problem(diagnostic(error, document.text.range(0, document.text.lines().end(0))), List.of())));
        Findings wording = new Findings(document.script.source());
        Map<Finding.Kind, Integer> counts = new EnumMap<>(Finding.Kind.class);
        Linter.check(document.script.source(), document.dialect, MOST_OF_A_KIND, finding -> {
            Message message = wording.describe(finding);
            if (counts.merge(finding.kind(), 1, Integer::sum) == MOST_OF_A_KIND) {
                message = message.withHint("any later findings of this kind are not shown; bfork check lists all");
            }
            Optional<Ignorable> kind = Ignorable.of(finding.kind());
            if (kind.filter(document.settings.ignored()::contains).isEmpty()
                    && !(document.isQuiet && message.severity() == Message.Severity.NOTE)) {
                int offset = finding.position().offset();
                Diagnostic diagnostic = diagnostic(message, document.text.range(offset, offset + 1));
                kind.map(Ignorable::word).ifPresent(diagnostic::setCode);
                problems.add(new Problem(diagnostic, Stream.concat(wording.corrections(finding).stream(),
                        message.remedies().stream().flatMap(option -> inShebang(option, document).stream())).toList()));
            }
        });
        return problems;
    }

    /** Whether it touches a range, as when the cursor stands on either side of it. */
    boolean touches(Range range, Text text) {
        return text.offset(diagnostic.getRange().getStart()) <= text.offset(range.getEnd())
                && text.offset(diagnostic.getRange().getEnd()) >= text.offset(range.getStart());
    }

    Stream<CodeAction> quickFixes(Document document) {
        return corrections.stream().map(correction -> {
            CodeAction action = new CodeAction(correction.title());
            action.setKind(CodeActionKind.QuickFix);
            action.setDiagnostics(List.of(diagnostic));
            action.setEdit(new WorkspaceEdit(Map.of(document.uri, List.of(
                    new TextEdit(document.text.range(correction.start(), correction.end()), correction.text())))));
            return action;
        });
    }

    /** The line takes the place of the settings, so a new one starts from those. Another program's is left alone. */
    private static Optional<Correction> inShebang(String option, Document document) {
        String text = document.text.string();
        boolean hasLine = text.startsWith("#!");
        if (hasLine && (!Shebang.runsBfork(text) || document.shebangError.isPresent())) {
            return Optional.empty();
        }
        LineTable lines = document.text.lines();
        String lineEnd = lines.lines() > 1 ? text.substring(lines.end(0), lines.offset(1, 0)) : "\n";
        List<String> options = document.arguments.then(RunArguments.of(List.of(option.split(" ", 2)))).words();
        return Optional.of(new Correction("Use " + option + " in " + (hasLine ? "the" : "a") + " #! line", 0,
                hasLine ? lines.end(0) : 0, Shebang.lineFor(text, options) + (hasLine ? "" : lineEnd)));
    }

    private static Diagnostic diagnostic(Message message, Range range) {
        return new Diagnostic(range, Connection.plainText(message), switch (message.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case NOTE -> DiagnosticSeverity.Information;
        }, "bfork");
    }
}
