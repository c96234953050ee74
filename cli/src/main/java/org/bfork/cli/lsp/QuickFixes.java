package org.bfork.cli.lsp;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bfork.cli.editor.LineTable;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.Correction;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Shebang;
import org.bfork.model.Dialect;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The cures for findings: edits of the code, and options, which go into the file's {@code #!} line. */
record QuickFixes(Document document) {
    /** For the problems that touch a range, as when the cursor stands on either side of one. */
    List<Either<Command, CodeAction>> within(Range range, List<Problem> problems) {
        Text text = document.text;
        int start = text.offset(range.getStart());
        int end = text.offset(range.getEnd());
        Set<String> offered = new HashSet<>();
        return problems.stream()
                .filter(problem -> text.offset(problem.diagnostic().getRange().getStart()) <= end
                        && text.offset(problem.diagnostic().getRange().getEnd()) >= start)
                .flatMap(problem -> Stream.concat(problem.corrections().stream(),
                                problem.remedies().stream().filter(offered::add).flatMap(this::inShebang))
                        .map(correction -> action(correction, problem.diagnostic())))
                .map(Either::<Command, CodeAction>forRight).toList();
    }

    private CodeAction action(Correction correction, Diagnostic cured) {
        CodeAction action = new CodeAction(correction.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(cured));
        action.setEdit(new WorkspaceEdit(Map.of(document.uri,
                List.of(new TextEdit(document.text.range(correction.start(), correction.end()), correction.text())))));
        return action;
    }

    /** The line takes the place of the settings, so a new one starts from those. Another program's is left alone. */
    private Stream<Correction> inShebang(String option) {
        String text = document.text.string();
        boolean hasLine = text.startsWith("#!");
        if (hasLine && (!Shebang.runsBfork(text) || document.options.shebangError().isPresent())) {
            return Stream.empty();
        }
        RunArguments cured = document.options.arguments().with(option);
        Dialect dialect = DialectOptions.dialect(cured.parsed());
        if (option.startsWith("-d ") && dialect.cellOverflow()
                != DialectOptions.dialect(RunArguments.NONE.with(option).parsed()).cellOverflow()) {
            // Another option overrides the dialect's rule.
            return Stream.empty();
        }
        LineTable lines = document.text.lines();
        String lineEnd = lines.lines() > 1 ? text.substring(lines.end(0), lines.offset(1, 0)) : "\n";
        String title = "Use " + option + " in " + (hasLine ? "the" : "a") + " #! line"
                + (document.options.dialect().forks() && !dialect.forks() ? ", so that no Y forks" : "");
        return Stream.of(new Correction(title, 0, hasLine ? lines.end(0) : 0,
                Shebang.lineFor(text, cured.words()) + (hasLine ? "" : lineEnd)));
    }
}
