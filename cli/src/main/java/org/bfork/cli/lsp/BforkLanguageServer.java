package org.bfork.cli.lsp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.bfork.cli.editor.Connection;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.process.ExitStatus;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The server's life and its settings. LSP4J calls it on the thread that reads the editor's messages. */
public final class BforkLanguageServer implements LanguageServer, WorkspaceService {
    private final Connection connection = new Connection();
    private final Documents documents = new Documents(this::client);
    private final DocumentService service = new DocumentService(documents);
    private volatile @Nullable LanguageClient client;
    private boolean refreshesHints;
    private boolean isShutDown;

    private BforkLanguageServer() {
    }

    /** Returns the exit status. */
    static int serve() {
        BforkLanguageServer server = new BforkLanguageServer();
        Launcher<LanguageClient> launcher =
                server.connection.open(new LSPLauncher.Builder<>(), server, LanguageClient.class);
        server.client = launcher.getRemoteProxy();
        int status = server.connection.serve(launcher, () -> { });
        server.documents.finishWork();
        return status;
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        Optional<ClientCapabilities> able = Optional.ofNullable(params.getCapabilities());
        refreshesHints = able.map(ClientCapabilities::getWorkspace).map(WorkspaceClientCapabilities::getInlayHint)
                .map(InlayHintWorkspaceCapabilities::getRefreshSupport).orElse(false);
        Optional.ofNullable(params.getProcessId()).flatMap(ProcessHandle::of).ifPresent(editor -> {
            var _ = editor.onExit().thenRun(this::exit);
        });
        configure(params.getInitializationOptions());
        ServerCapabilities capabilities = new ServerCapabilities();
        capabilities.setTextDocumentSync(TextDocumentSyncKind.Incremental);
        capabilities.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
        capabilities.setDocumentHighlightProvider(true);
        capabilities.setDefinitionProvider(true);
        capabilities.setFoldingRangeProvider(true);
        capabilities.setDocumentFormattingProvider(true);
        capabilities.setHoverProvider(true);
        capabilities.setInlayHintProvider(true);
        return completedFuture(new InitializeResult(capabilities, new ServerInfo("bfork")));
    }

    /** The options with which an editor should run a file, so that the run agrees with the findings. */
    @JsonRequest("bfork/options")
    public CompletableFuture<List<String>> options(TextDocumentIdentifier file) {
        return completedFuture(documents.argumentsFor(file.getUri()).words());
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {
        if (configure(params.getSettings()) && refreshesHints) {
            var _ = client().refreshInlayHints();
        }
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        // Only open texts matter, and the editor sends those.
    }

    @Override
    public void setTrace(SetTraceParams params) {
        // There is no trace to turn on, and LSP4J's own method would throw.
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        isShutDown = true;
        return completedFuture(null);
    }

    @Override
    public void exit() {
        connection.close(isShutDown ? ExitStatus.DONE : ExitStatus.FAILED);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return service;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return this;
    }

    /** Returns whether there were settings to take. Wrong ones are reported, and leave the earlier ones in force. */
    private boolean configure(@Nullable Object json) {
        try {
            Optional<Settings> settings = Settings.read(json);
            settings.ifPresent(documents::configure);
            return settings.isPresent();
        } catch (ExitException e) {
            client().showMessage(new MessageParams(MessageType.Error,
                    "bfork's settings: " + Connection.plainText(e.report())));
            return false;
        }
    }

    private LanguageClient client() {
        return Objects.requireNonNull(client);
    }
}
