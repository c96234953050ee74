package org.bfork.cli.lsp;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Takes the editor's messages about a file, and hands each to what answers it. */
public final class DocumentService implements TextDocumentService {
    private final Documents documents;

    DocumentService(Documents documents) {
        this.documents = documents;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem file = params.getTextDocument();
        documents.open(file.getUri(), file.getVersion(), new Text(file.getText()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        Document old = documents.get(params.getTextDocument().getUri());
        Text text = old.text;
        for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
            text = text.after(change);
        }
        documents.change(old, Objects.requireNonNullElse(params.getTextDocument().getVersion(), old.version + 1), text);
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        documents.close(params.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        // The text is known already.
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        Document document = documents.get(params.getTextDocument().getUri());
        return documents.problemsOf(document.uri)
                .thenApply(problems -> new QuickFixes(document).within(params.getRange(), problems));
    }

    @Override
    public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(DocumentHighlightParams params) {
        return documents.answer(params.getTextDocument(), document ->
                Structure.bracketsAt(document, params.getPosition()).stream().map(DocumentHighlight::new).toList());
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return documents.answer(params.getTextDocument(), document -> Either.forLeft(
                Structure.bracketsAt(document, params.getPosition()).stream().skip(1)
                        .map(partner -> new Location(document.uri, partner)).toList()));
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
        return documents.answerUnlessEdited(params.getTextDocument(), Structure::folds);
    }

    @Override
    public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
        return documents.answerUnlessEdited(params.getTextDocument(),
                document -> Explanations.pointerHints(document, params.getRange()));
    }

    @Override
    public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
        return documents.<@Nullable Hover>answer(params.getTextDocument(),
                document -> Explanations.hover(document, params.getPosition()).orElse(null));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return documents.answer(params.getTextDocument(), Formatting::edits);
    }
}
